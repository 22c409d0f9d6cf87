#pragma once

#include "solver/solver.hpp"

namespace antideriv::odes {

/// The unchecked solutions from the first of the context's methods that matches.
Exprs user_methods(const Ode& ode, Solver& solver);

}  // namespace antideriv::odes
