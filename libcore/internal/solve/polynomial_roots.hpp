#pragma once

#include "cre/polynomial.hpp"

namespace antideriv {

/// All roots in radicals of a square-free polynomial: degrees up to four, and those in a power of a shifted variable.
std::optional<Exprs> roots_in_radicals(Ring& ring, const Polynomial& p);

/// The n values whose n-th power is c.
Exprs all_roots_of(const Expr& c, long n);

}  // namespace antideriv
