#pragma once

#include "cre/polynomial.hpp"

namespace antideriv {

/// All roots in radicals of a square-free polynomial: degrees up to four, and those in a power of a shifted variable.
/// They are formulas for a reader. Cardano's are too long to compute with, so points_of() stops short of them.
std::optional<Exprs> roots_in_radicals(Ring& ring, const Polynomial& p);

/// The n values whose n-th power is c.
Exprs all_roots_of(const Expr& c, long n);

}  // namespace antideriv
