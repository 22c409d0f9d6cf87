#pragma once

#include "expr/tree.hpp"

namespace antideriv::trigonometric {

/// The integral of a polynomial in the six functions of one linear argument, by the reduction formulas for
/// sin(u)^i cos(u)^j. Empty for other integrands, and for powers of sums that are better left whole.
MaybeExpr integrate_ratio_powers(const Expr& f, const Expr& x);

}  // namespace antideriv::trigonometric
