#pragma once

#include "cre/polynomial.hpp"

namespace antideriv {

/// inverse_modulo() for coefficients that are all numbers, on FLINT, which avoids the swell of Euclid's algorithm.
std::optional<Polynomial> numeric_inverse_modulo(const Polynomial& a, const Polynomial& modulus);

}  // namespace antideriv
