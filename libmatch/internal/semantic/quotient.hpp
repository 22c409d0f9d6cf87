#pragma once

#include "antideriv/expr.hpp"

namespace antideriv {

/// e/divisor, with no arithmetic if the divisor is one of the factors of `e`.
Expr divided_by_factor(const Expr& e, const Expr& divisor);

}  // namespace antideriv
