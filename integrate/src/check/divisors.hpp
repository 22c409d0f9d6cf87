#pragma once

#include "antideriv/context.hpp"

namespace antideriv {

/// Whether each divisor that the antiderivative adds to those of f is shown not to be a zero in disguise, as
/// log(4) - 2*log(2) is, or log(x^2) - 2*log(x) for positive x. A derivative need not show such a fault.
bool has_nonzero_divisors(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context);

}  // namespace antideriv
