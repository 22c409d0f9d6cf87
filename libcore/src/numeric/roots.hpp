#pragma once

#include <span>
#include <vector>

#include "numeric/ball.hpp"

namespace antideriv {

/// Encloses each root of the polynomial, whose coefficients run from degree 0, apart from the others. False if that
/// takes more than so many steps of Durand and Kerner's iteration, as it does for a multiple root.
bool isolate_roots(std::span<Ball> roots, std::span<const Ball> coefficients, long most_steps, long precision);

/// The distinct real roots of a polynomial of positive degree, whose constant coefficient comes first, in order and to
/// about so many bits. A cluster of roots, real or not, that agree to so many may count as one real root.
std::vector<Number> approximate_real_roots(std::span<const Number> coefficients, long bits);

}  // namespace antideriv
