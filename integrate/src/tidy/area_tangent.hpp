#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// atanh(1/u) for `e` = atanh(u), if only that is real: where u is real, with positive parameters, |u| exceeds 1.
/// The two differ by a locally constant amount, so samples may decide.
Expr real_area_tangent(const Expr& e, const Expr& x);

}  // namespace antideriv
