#pragma once

#include "definite/mellin/algebra/needs.hpp"

namespace antideriv::mellin {

/// The k-th derivative at t = 0 of `e`, whose terms may have poles there that cancel in their sum.
/// Empty if it needs a derivative that has no name, such as that of pFq by a parameter.
MaybeExpr derivative_at_zero(const Expr& e, const Expr& t, int k, Needs& needs);

}  // namespace antideriv::mellin
