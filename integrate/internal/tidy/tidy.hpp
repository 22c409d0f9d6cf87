#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// A smaller antiderivative with the same derivative: like terms collected, coefficients factored, constants dropped.
Expr tidy(const Expr& antiderivative, const Expr& x);

}  // namespace antideriv
