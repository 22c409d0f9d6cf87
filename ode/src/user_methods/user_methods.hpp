#pragma once

#include "solver/solver.hpp"

namespace antideriv::odes {

/// The unchecked solutions from the first of the context's methods that matches.
Exprs user_methods(const Ode& ode, Solver& solver);

/// The name that a user's method has for a derivative: y, dy, d2y, ...
std::string derivative_parameter(int order);

}  // namespace antideriv::odes
