#pragma once

#include "equation/system.hpp"
#include "method/solver.hpp"

namespace antideriv::odes {

/// What a Solver needs to know of a system: all its names, and how many constants it may take.
Ode stand_in_for(const OdeSystem& system);

/// The checked solutions, each a list [y = ..., z = ...].
Answer solve_system(const OdeSystem& system, Solver& solver);

}  // namespace antideriv::odes
