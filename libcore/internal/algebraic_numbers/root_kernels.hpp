#pragma once

#include "algebraic_numbers/roots.hpp"

// Arithmetic with the kernels of a Ring that are roots, and modulo an irreducible polynomial.
namespace antideriv {

/// kernel^degree = radicand.
struct RootKernel {
    Expr radicand;
    long degree;
};
/// Empty unless the kernel is %i or u^(1/n).
std::optional<RootKernel> as_root(const Expr& kernel);

/// The polynomial of least known degree that vanishes at the root: v^n - radicand, or its cyclotomic factor.
Polynomial defining_polynomial(Ring& ring, const RootKernel& root);

/// The same value with no root in the denominator.
/// Throws an undefined-value Error if a conjugate of the denominator is zero.
Fraction rationalized(const Fraction& f);
/// The same value with the denominator free of the roots that pass the test.
Fraction rationalized(const Fraction& f, Predicate is_wanted);
Polynomial rationalized(const Polynomial& p);
/// Rationalized, and with the numerator of lower degree in each root than its defining polynomial.
Fraction canonical(const Fraction& f);

/// The monic irreducible factors of positive degree, with roots in the coefficients taken for indeterminates.
std::vector<Polynomial> irreducible_factors(Ring& ring, const Polynomial& p);

/// The monic polynomial of least degree that vanishes at `element` modulo `modulus`.
Polynomial minimal_polynomial(const Polynomial& element, const Polynomial& modulus);

}  // namespace antideriv
