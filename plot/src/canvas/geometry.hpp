#pragma once

#include <vector>

#include "canvas/range.hpp"

namespace antideriv::plot {

/// The size of a picture's frame, in pixels.
inline constexpr double frame_width = 620;
inline constexpr double frame_height = 380;

struct Point {
    double x;
    double y;
};
/// Points that are joined by lines.
using Stroke = std::vector<Point>;
using Strokes = std::vector<Stroke>;

inline double distance(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }
inline Point between(Point a, Point b, double share) { return {a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)}; }
double distance_to_segment(Point point, Point a, Point b);

/// The part of the plane that a frame shows.
struct Window {
    Range x;
    Range y;

    bool holds(Point point) const { return x.holds(point.x) && y.holds(point.y); }
    Window padded(double share) const { return {x.padded(share), y.padded(share)}; }
    /// From the lower left corner. A point that is very far away is brought nearer.
    Point pixel(Point point) const;
    /// The line of so many pixels whose middle is the point.
    Stroke dash(Point point, Point direction, double pixels) const;
    /// Widened so that circles are round, if that takes little.
    Window with_equal_scales() const;
};

/// The parts of a stroke within the window.
Strokes clipped(const Stroke& stroke, const Window& window);
/// The outline of the region between a graph and y = 0, as far as it lies in the band. Empty if there is none.
Stroke region_in_band(const Stroke& graph, Range band);
/// Without the points that lie within the tolerance of what is left (Douglas and Peucker).
Stroke thinned(const Stroke& stroke, double tolerance);

}  // namespace antideriv::plot
