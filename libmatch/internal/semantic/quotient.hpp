#pragma once

#include "antideriv/expr.hpp"

namespace antideriv {

/// e/divisor, with no arithmetic if `e` has the factors of the divisor.
Expr divided_by_factors(const Expr& e, const Expr& divisor);

}  // namespace antideriv
