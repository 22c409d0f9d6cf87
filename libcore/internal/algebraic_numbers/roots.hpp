#pragma once

#include "cre/polynomial.hpp"

// Formulas for integrals and solutions hold with any choice of root, so roots are chosen to be small and to look real.
namespace antideriv {

/// The sign of a constant, or else the sign that the value shows when its symbols are taken to be positive.
/// Of f and -f exactly one looks positive.
bool looks_positive(const Fraction& f);
inline bool seems_negative(const Fraction& f) { return !looks_positive(f); }

/// Whether that sign is the true one for all positive symbols, as it is for -a*(b+c) and not for a-b.
bool has_settled_sign(const Fraction& f);

/// Whether a root is taken of each factor, as in sqrt(a)*sqrt(b), which lets products of roots cancel, or of them all.
enum class Radicands { apart, together };

/// Some r with r^n = f, with perfect powers taken out. It is real if a real one exists, and not always principal.
Expr any_root(const Fraction& f, long n, Radicands radicands = Radicands::apart);
/// The same for a formula.
Expr any_root_of(const Expr& e, long n, Radicands radicands = Radicands::apart);
/// The same root as a member of the ring, with no other root in a denominator under it.
Fraction some_root(Ring& ring, const Fraction& f, long n);

}  // namespace antideriv
