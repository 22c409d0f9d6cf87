#pragma once

#include "cre/polynomial.hpp"

// Formulas for integrals hold with any choice of root, so roots are chosen to be small and to look real.
namespace antideriv {

/// The sign of a constant, or else the sign that the value shows when its symbols are taken to be positive.
/// Of f and -f exactly one looks positive.
bool looks_positive(const Fraction& f);

/// Whether that sign is the true one for all positive symbols, as it is for -a*(b+c) and not for a-b.
bool has_settled_sign(const Fraction& f);

/// Some r with r^n = f, with perfect powers taken out. It is not always the principal root.
Expr any_root(const Fraction& f, long n);

}  // namespace antideriv
