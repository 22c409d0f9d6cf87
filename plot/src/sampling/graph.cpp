#include "sampling/graph.hpp"

#include "context/budget.hpp"
#include "sampling/evaluator.hpp"
#include "sampling/strokes.hpp"

namespace antideriv::plot {
namespace {

constexpr int first_samples = 160;
constexpr int survey_samples = 120;
/// The share of the values at either extreme that a picture may cut off.
constexpr double outlying_share = 0.15;
/// Values that overflow the doubles stay outside the frame.
constexpr Range drawable_heights{-1e298, 1e298};
constexpr int most_climbs = 6;
constexpr int halvings_of_a_climb = 28;

std::vector<Point> survey(const Graph& graph, Range range, const std::vector<double>& places) {
    std::vector<Point> points;
    if (!range.is_wide()) return points;
    checkpoint(10 * std::ssize(places));
    for (const double x : places) points.push_back({x, graph.at(x)});
    return points;
}

/// The range of most of the sorted values. Those that explode beyond the middle ones are left out.
Range bulk_of(const std::vector<double>& values) {
    const auto without = [&](double share) {
        const auto count = static_cast<std::size_t>(share * static_cast<double>(values.size()));
        return Range{values[count], values[values.size() - 1 - count]};
    };
    const Range middle = without(2 * outlying_share);
    return overlap(without(outlying_share), middle.is_wide() ? middle.padded(8) : whole_line);
}

/// The greatest value of sign * f near a point, or NaN if it keeps growing as the search closes in.
double summit_near(const Graph& graph, Range range, Point start, int sign, double level) {
    Point best = start;
    double halfway = 0;
    double radius = range.width() / survey_samples;
    for (int halving = 0; halving < halvings_of_a_climb; ++halving, radius /= 2) {
        for (const double x : {best.x - radius, best.x + radius}) {
            const double y = range.holds(x) ? graph.at(x) : no_value;
            if (sign * y > sign * best.y) best = {x, y};
        }
        if (halving == halvings_of_a_climb * 2 / 3) halfway = best.y;
    }
    return std::abs(best.y - halfway) <= 0.02 * std::abs(best.y - level) ? best.y : no_value;
}

/// The highest finite peak of sign * f beyond the level, or NaN.
double highest_peak(const Graph& graph, Range range, const std::vector<Point>& points, int sign, double level,
                    Ends ends) {
    std::vector<Point> peaks;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const bool is_end = i == 0 || i + 1 == points.size();
        const auto is_above = [&](std::size_t other) {
            return other < points.size() && sign * points[other].y > sign * points[i].y;
        };
        if (sign * points[i].y > sign * level && !is_above(i - 1) && !is_above(i + 1) &&
            (!is_end || ends == Ends::shown))
            peaks.push_back(points[i]);
    }
    std::ranges::stable_sort(peaks, [&](Point a, Point b) { return sign * a.y > sign * b.y; });
    peaks.resize(std::min<std::size_t>(peaks.size(), most_climbs));
    for (const Point& peak : peaks) {
        if (const double summit = summit_near(graph, range, peak, sign, level); !std::isnan(summit)) return summit;
    }
    return no_value;
}

}  // namespace

Graph graph_of(const Expr& e, const Expr& x) {
    return {[value = Evaluator(e, {x})](double t) { return value.at({t}); }, landmarks_of(e, x)};
}

Strokes strokes_of(const Graph& graph, const Window& window) {
    const Range range = overlap(graph.domain, window.x);
    const auto path = [&](double x) { return Point{x, graph.at(x)}; };
    return strokes_along(path, range, first_samples, graph.landmarks.points_in(range), window);
}

Range support_of(const Graph& graph, Range range) {
    range = overlap(range, graph.domain);
    Range support;
    for (const Point& point : survey(graph, range, spread_over(range, survey_samples))) {
        if (!std::isnan(point.y)) support = hull(support, around(point.x, 1.5 * range.width() / survey_samples));
    }
    return overlap(support, range);
}

Range heights_of(const Graph& graph, Range range, Ends ends) {
    range = overlap(range, graph.domain);
    std::vector<Point> points = survey(graph, range, spread_over(range, survey_samples));
    std::vector<double> values;
    for (const Point& point : points) {
        if (!std::isnan(point.y)) values.push_back(point.y);
    }
    if (values.empty()) return {};
    std::ranges::sort(values);
    const Range bulk = bulk_of(values);
    const Range near = bulk.padded(2);
    Range heights{near.holds(values.front()) ? values.front() : bulk.at(-1),
                  near.holds(values.back()) ? values.back() : bulk.at(2)};

    // A narrow peak lies between two landmarks.
    std::vector<double> marks = graph.landmarks.points_in(range);
    std::ranges::sort(marks);
    for (std::size_t i = 1; i < marks.size() && marks.size() < survey_samples; ++i) {
        const Range gap{marks[i - 1], marks[i]};
        if (gap.is_wide()) points.push_back({gap.at(0.49), graph.at(gap.at(0.49))});
    }
    std::ranges::stable_sort(points, {}, &Point::x);
    if (!bulk.is_wide()) ends = Ends::shown;
    heights.include(highest_peak(graph, range, points, 1, bulk.high, ends));
    heights.include(highest_peak(graph, range, points, -1, bulk.low, ends));
    return {drawable_heights.nearest_to(heights.low), drawable_heights.nearest_to(heights.high)};
}

Range axis_for(Range heights) {
    if (heights.is_empty()) return around(0, 1);
    if (!heights.is_wide() || heights.padded(1).holds(0)) heights.include(0);
    return heights.is_wide() ? heights.padded(0.07) : around(0, 1);
}

}  // namespace antideriv::plot
