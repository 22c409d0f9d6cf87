#pragma once

#include "cre/polynomial.hpp"

namespace antideriv {

/// The sum of residue(α) * log(t - α) over the roots α of an irreducible polynomial in the kernel t, up to a constant.
///
/// The coefficients may depend on other kernels, as long as the values residue(α) are constants. Roots that share a
/// residue share a logarithm (Lazard, Rioboo and Trager), and conjugate logarithms become arctangents of polynomials
/// (Rioboo). See Bronstein, Symbolic Integration I, chapter 2. Where that is not compact the result is a rootsum.
/// Unless the residues sum to zero, the polynomial's leading coefficient must be a constant.
Expr logarithm_sum(Ring& ring, int kernel, const Polynomial& irreducible, const Polynomial& residue);

/// gcd(p, residue - θ) as a polynomial in θ, whose coefficients are polynomials in t.
/// The residue takes `residue_count` conjugate values at the roots of p, each equally often.
Polynomial shared_argument(const Fraction& t, const Polynomial& p, const Polynomial& residue, long residue_count);

/// A name for a rootsum's bound variable that does not occur in `e`.
Expr root_variable(const Expr& e);

}  // namespace antideriv
