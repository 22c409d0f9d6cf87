#pragma once

#include "cre/polynomial.hpp"

// Rational functions of sin(u) and cos(u) as rational functions of exp(unit u).
namespace antideriv::trigonometric {

/// In lowest terms, and in exp(2 unit u) if it can be. Empty unless f is such a function, with u linear in x.
MaybeExpr in_exponentials(const Expr& f, const Expr& x);

/// The sum of coefficient * exp(multiple * unit * angle).
struct LaurentPolynomial {
    Expr angle;
    std::vector<std::pair<long, Expr>> terms;
};
/// Empty unless f is such a function and has no poles.
std::optional<LaurentPolynomial> as_laurent_polynomial(const Expr& f, const Expr& x);

}  // namespace antideriv::trigonometric
