#pragma once

#include "numeric/taylor.hpp"

namespace antideriv::odes {

/// Balls that are proved to hold the solution at `target`, computed at this precision.
/// Empty if they grew useless, or a singular point was in the way. All the data are constants.
std::optional<std::vector<Ball>> enclose(const System& system, const Expr& start, Operands initial, const Expr& target,
                                         long precision);

}  // namespace antideriv::odes
