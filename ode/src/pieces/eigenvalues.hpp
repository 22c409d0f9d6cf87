#pragma once

#include "antideriv/ode.hpp"
#include "equation/equation.hpp"

namespace antideriv::odes {

/// To the answer y = 0 of a homogeneous boundary problem with a parameter, adds the solutions [lambda = ..., y = ...].
/// Where the eigenvalues have no closed form, a note gives their equation.
void add_eigenfunctions(Result& result, const Ode& ode, const Context& context);

}  // namespace antideriv::odes
