#pragma once

#include "expr/tree.hpp"

namespace antideriv::trigonometric {

/// The integral of a polynomial in the six functions of one linear argument, by the reduction formulas for
/// sin(u)^i cos(u)^j. Empty for other integrands, and for powers of sums that are better left whole.
/// The charts could integrate these too, but the formulas need no polynomial arithmetic and are quicker.
MaybeExpr integrate_ratio_powers(const Expr& f, const Expr& x);

}  // namespace antideriv::trigonometric
