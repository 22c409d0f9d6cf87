#pragma once

#include "cre/polynomial.hpp"
#include "series/constants.hpp"

// The roots of a polynomial, placed in the complex plane. With parameters, each function may throw OpenSign.
namespace antideriv {

/// A complex number whose parts are proved real.
struct ComplexRoot {
    Expr real;
    Expr imaginary;
    Expr modulus;
    /// In (-pi, pi], if it was found with the root.
    MaybeExpr known_angle;

    Expr value() const { return real + constants::i() * imaginary; }
    Expr power(long n, const Context& context) const;
    /// The argument, in (-pi, pi].
    Expr angle(const Context& context) const;
};

/// The roots of a square-free polynomial that is linear, quadratic, cyclotomic, one of these in a power of its
/// variable, or has real_factors().
std::optional<std::vector<ComplexRoot>> complex_roots(Ring& ring, const Polynomial& p, const Context& context);

/// The least n for which p divides x^n - 1, if that is small.
std::optional<long> cyclotomic_order(const Polynomial& p);

}  // namespace antideriv
