#pragma once

#include "cre/polynomial.hpp"

namespace antideriv {

/// Monic linear and quadratic factors of a square-free polynomial, with radicals that are real as far as signs are
/// known. Found for shifted binomials, quartics whose resolvent cubic factors, and whatever decomposes into those
/// or is palindromic over them.
std::optional<std::vector<Polynomial>> real_factors(Ring& ring, const Polynomial& p);

}  // namespace antideriv
