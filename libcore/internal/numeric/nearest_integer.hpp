#pragma once

#include <cmath>

#include "numeric/ball.hpp"

namespace antideriv {

/// For a finite value, of any size: std::lround may end at 2^31.
inline Number nearest_integer(double value) { return midpoint(Ball(std::round(value))); }

}  // namespace antideriv
