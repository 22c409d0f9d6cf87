#pragma once

#include "canvas/geometry.hpp"
#include "support/function_ref.hpp"

namespace antideriv::plot {

/// Where the dashes of a field stand.
std::vector<Point> field_points(const Window& window);
/// In pixels.
inline constexpr double dash_length = 13;

/// Curves that fill the window evenly: those `through` each point that is far from the curves so far, and from `drawn`.
Strokes spaced_curves(const Window& window, const Strokes& drawn, FunctionRef<Strokes(Point)> through);

}  // namespace antideriv::plot
