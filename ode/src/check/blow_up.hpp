#pragma once

#include "check/landmarks.hpp"
#include "numeric/taylor.hpp"

namespace antideriv::odes {

/// Whether `value` is a meromorphic formula in elliptic functions, for a system that is polynomial. If it solves that
/// anywhere it does so up to its poles, which are just where the system blows up.
bool ends_only_by_blowing_up(const Expr& value, const System& system);

/// How far Taylor steps get from these values: short of a pole, or until they are used up. Empty if y'' = f(y) turns
/// twice, since it then repeats itself.
std::optional<Landmark> reach_of_steps(const System& system, const Ball& start, std::vector<Ball> values,
                                       int direction);

}  // namespace antideriv::odes
