#pragma once

#include <span>

#include "numeric/ball.hpp"

namespace antideriv {

/// Encloses each root of the polynomial, whose coefficients run from degree 0, apart from the others. False if that
/// takes more than so many steps of Durand and Kerner's iteration, as it does for a multiple root.
bool isolate_roots(std::span<Ball> roots, std::span<const Ball> coefficients, long most_steps, long precision);

}  // namespace antideriv
