#pragma once

#include "canvas/geometry.hpp"
#include "support/function_ref.hpp"

namespace antideriv::plot {

/// A curve by its parameter. A coordinate is NaN where it has no point.
using Path = FunctionRef<Point(double)>;

/// So many values that are spread over the range, but are not in step with any period, nor simple numbers.
std::vector<double> spread_over(Range range, int count);

/// The curve as lines that are within a pixel of it in the window, with gaps where it jumps or has no points.
/// It is sampled on both sides of each knot and at about `count` other places, and then where it bends.
Strokes strokes_along(Path path, Range parameters, int count, const std::vector<double>& knots, const Window& window);

}  // namespace antideriv::plot
