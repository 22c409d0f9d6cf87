#pragma once

#include "engines/hermite/reduction.hpp"
#include "stage2/trigonometric/charts/differential.hpp"

namespace antideriv::trigonometric {

/// W weight Q exact in the smallest of several forms, up to a locally constant term. Q is the product of the branches'
/// bases. Unlike algebraic_part() it tries sums of monomials first: in a chart a quotient such as 1/v^2 is one
/// function.
Expr write_exact_part(Pullback& pullback, const Differential& differential, const PartialFractions& exact);

}  // namespace antideriv::trigonometric
