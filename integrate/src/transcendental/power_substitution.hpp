#pragma once

#include "driver/integrator.hpp"

namespace antideriv {

/// The largest k of which every exponent is an integer multiple; positive if it is a number.
MaybeExpr common_divisor(const Exprs& exponents);

/// Moses's second method: f = x^(k-1) g(x^k) becomes g(u)/k. The largest such k is taken: an integer above 1,
/// or a multiple of a symbol when all the exponents are.
MaybeExpr substitute_integral_power(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
