#pragma once

#include "stage2/power_products/closing.hpp"
#include "stage2/trigonometric/periodic/chart_radicals.hpp"

// The closings that are shorter in the angle itself than in the chart's variable. Those of power products do the rest.
namespace antideriv::trigonometric {

Expr close_in_logarithms(Pullback& pullback, const Differential& differential, const PartialFractions& remainder);
/// With no branch points but those of v.
MaybeExpr close_with_cofunction(const ChartRadicals& h, const PartialFractions& remainder);
/// Elliptic integrals whose amplitude is the angle or its half, but for a shift.
std::optional<ClosedForm> close_in_own_amplitude(const ChartRadicals& h, const Reduction& reduction);

}  // namespace antideriv::trigonometric
