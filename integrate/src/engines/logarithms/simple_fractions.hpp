#pragma once

#include "cre/polynomial.hpp"

namespace antideriv {

/// The integral of numerator/denominator in real logarithms and arctangents where it can be. The denominator is
/// square-free and of higher degree. The result is written in `x`, which may be any expression.
Expr integrate_simple_fraction(Ring& ring, const Polynomial& numerator, const Polynomial& denominator, const Expr& x);

/// The integral of 1/(a + b x^2), as atan or atanh.
Expr inverse_tangent(const Fraction& a, const Fraction& b, const Expr& x);

}  // namespace antideriv
