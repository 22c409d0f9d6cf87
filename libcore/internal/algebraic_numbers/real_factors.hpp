#pragma once

#include "cre/polynomial.hpp"

namespace antideriv {

/// The roots of a monic polynomial, the larger first, if its degree is 1 or 2; else none.
std::vector<Fraction> quadratic_roots(Ring& ring, const Polynomial& p);

/// Monic linear and quadratic factors of a square-free polynomial, with radicals that are real as far as signs are
/// known. Found for shifted binomials, quartics whose resolvent cubic factors, and whatever decomposes into those
/// or is palindromic over them. Unlike roots_in_radicals() it works within the ring and never splits a complex pair.
std::optional<std::vector<Polynomial>> real_factors(Ring& ring, const Polynomial& p);

}  // namespace antideriv
