#pragma once

#include "definite/method/evaluation.hpp"

namespace antideriv::mellin {

/// The integral over (0, inf) of exp(-p x^k) times a function that is no G-function but has a known Laplace transform,
/// and a whole power of x^k. The integrand is in standard form.
Evaluation by_laplace_pair(const Expr& f, const Expr& x, const Context& context);

}  // namespace antideriv::mellin
