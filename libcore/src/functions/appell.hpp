#pragma once

#include <span>

#include "numeric/ball.hpp"

namespace antideriv::functions {

/// F1(a; b1, b2; c; x, y), from the six arguments in that order. It is not finite unless x and y lie inside the unit
/// disc or c = a+1. On a cut, x or y >= 1, it is the limit from below, as for 2F1.
void evaluate_appell_f1(Ball& value, std::span<const Ball> arguments, bool c_is_a_plus_one, long precision);

}  // namespace antideriv::functions
