#pragma once

#include <utility>
#include <vector>

#include "antideriv/number.hpp"

namespace antideriv {

/// Integer coefficients, lowest degree first.
using IntegerPolynomial = std::vector<Number>;

/// The irreducible factors, with their multiplicities, of a polynomial of positive degree with a constant term.
/// They are right up to integer multiples.
std::vector<std::pair<IntegerPolynomial, long>> univariate_factors(IntegerPolynomial p);

}  // namespace antideriv
