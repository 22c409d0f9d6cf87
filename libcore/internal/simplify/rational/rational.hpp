#pragma once

#include "antideriv/algebra.hpp"
#include "cre/fraction.hpp"

// The rational commands of chapter 3 of Fateman's thesis that are not installed. `ratvars` lists the kernels that
// outrank all others, the main variable last.
namespace antideriv {

/// As ratsimp(), with numerator and denominator written as polynomials in the main variable, whose coefficients are
/// polynomials in the next, and so on.
Expr recursive_form(const Expr& e, Operands ratvars);
Expr recursive_form(const Fraction& f, Operands ratvars);
/// recursive_form(), repeated until nothing changes.
Expr fullratsimp(const Expr& e, Operands ratvars);
/// A product of powers of square-free polynomials.
Expr square_free_form(const Expr& e);
/// A product of powers of polynomials that are irreducible over the Gaussian rationals.
Expr gaussian_factor(const Expr& e);

/// The coefficient of x^power in the terms of `e` as they stand.
Expr coeff(const Expr& e, const Expr& x, const Expr& power);
Expr ratcoef(const Expr& e, const Expr& part, int power, Operands ratvars);

/// What ratsubst(A, B, C) demands of each step C = S*B^n + r.
enum class SubstitutionCondition {
    low_coefficient = 1,  ///< S has a lower degree than B in each variable of B.
    low_remainder,        ///< So has r.
    polynomial,           ///< S is a polynomial.
    no_sum,               ///< S holds no sum, though it may be a quotient.
};
Expr ratsubst(const Expr& to, const Expr& from, const Expr& e, SubstitutionCondition condition, Operands ratvars);

/// The greatest common divisor of the numerators over the least common multiple of the denominators.
Expr polynomial_gcd(const Expr& a, const Expr& b);
/// Quotient and remainder, as polynomials in the main variable.
std::pair<Expr, Expr> polynomial_divide(const Expr& a, const Expr& b, Operands ratvars);
Expr polynomial_resultant(const Expr& a, const Expr& b, const Expr& x);

}  // namespace antideriv
