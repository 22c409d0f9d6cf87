#pragma once

#include "definite/mellin/hypergeometric/parameters.hpp"

namespace antideriv::mellin {

/// The G-function of sign*r^2 with the parameters `to`, from the `known` one with the parameters `from`. They differ by
/// integers, place by place. Empty if no relation leads there, as from a function of lower order to one of higher.
MaybeExpr contiguous(const Expr& known, const Parameters& from, const Parameters& to, int sign);

/// The same for pFq(right; under_right; sign*r^2).
MaybeExpr contiguous_series(const Expr& known, const Parameters& from, const Parameters& to, int sign);

}  // namespace antideriv::mellin
