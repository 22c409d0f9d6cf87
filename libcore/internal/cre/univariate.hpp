#pragma once

#include "cre/partial_fractions.hpp"

// Fractions as functions of one kernel.
namespace antideriv {

inline bool is_integer(const Fraction& f) { return f.is_number() && f.number().is_integer(); }
/// Throws a limit Error unless `f` is an integer that can be a degree.
long to_long(const Fraction& f);

/// Throws an undefined-value Error if the kernel is in the denominator.
Polynomial polynomial_in(const Fraction& f, int kernel);
/// The irreducible factors of `f` that hold the kernel, with exponents that are negative in the denominator.
std::vector<PolynomialPower> factors_in(const Fraction& f, int kernel);
/// The product of all its other factors.
Fraction content_in(const Fraction& f, int kernel);

/// Whether all coefficients are rational numbers.
bool is_numeric(const Polynomial& p);
inline Fraction discriminant(const Polynomial& quadratic) {
    return quadratic[1] * quadratic[1] - 4 * quadratic[0] * quadratic[2];
}
/// The d, each of lower degree than the base, for which p is the sum of d[k] * base^k.
std::vector<Polynomial> digits_in(Polynomial p, const Polynomial& base);
/// below^degree * p(above/below).
Polynomial homogenized(const Polynomial& p, long degree, const Polynomial& above, const Polynomial& below);
/// As inverse_modulo(), but a common factor is an undefined-value Error.
Polynomial unit_inverse(const Polynomial& a, const Polynomial& modulus);

}  // namespace antideriv
