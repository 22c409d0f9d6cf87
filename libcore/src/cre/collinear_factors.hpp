#pragma once

#include "cre/mpoly.hpp"

namespace antideriv {

/// Adds the irreducible factors of a primitive p without monomial factor, if its exponents lie on a line. So they do in
/// a binomial, in one variable, and in a homogeneous polynomial in two.
bool add_collinear_factors(const MPoly& p, std::vector<std::pair<MPoly, long>>& factors);

}  // namespace antideriv
