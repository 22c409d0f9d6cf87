#pragma once

#include "canvas/geometry.hpp"
#include "sampling/evaluator.hpp"

namespace antideriv::plot {

/// The curve on which a function of two inputs passes through zero, as short lines (marching squares).
Strokes zero_contour(const Evaluator& f, const Window& window);

}  // namespace antideriv::plot
