#pragma once

#include <utility>
#include <vector>

#include "antideriv/number.hpp"

namespace antideriv {

/// Integer coefficients, lowest degree first.
using IntegerPolynomial = std::vector<Number>;

/// The irreducible factors, with their multiplicities, of a polynomial whose constant term is not zero.
/// They are right up to integer multiples.
std::vector<std::pair<IntegerPolynomial, long>> univariate_factors(IntegerPolynomial p);

}  // namespace antideriv
