#pragma once

#include "antideriv/ode.hpp"
#include "equation/equation.hpp"

namespace antideriv::odes {

/// To the answer y = 0 of a homogeneous boundary problem with a parameter, adds notes that give the eigenvalues with
/// their functions, or else their equation. They stay out of the answer, which holds for the parameter as it was given.
void add_eigenfunctions(Result& result, const Ode& ode, const Context& context);

}  // namespace antideriv::odes
