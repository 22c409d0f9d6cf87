#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// The exponents of the powers of x in `e`, with 1 where x stands alone.
Exprs exponents_of(const Expr& x, const Expr& e);
/// The largest k of which every exponent is an integer multiple; positive if it is a number.
MaybeExpr common_divisor(const Exprs& exponents);

/// Moses's second method: f = x^(k-1) g(x^k) becomes g(u)/k. The largest such k is taken: a number, negative if all the
/// exponents are, or a multiple of a symbol when all the exponents are.
MaybeExpr substitute_integral_power(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
