#pragma once

#include "method/solver.hpp"

namespace antideriv::odes {

/// The unchecked solutions from the first of the context's methods that matches.
Exprs user_methods(const Ode& ode, Solver& solver);

/// The solver passes over a method that throws. If the equation stays unsolved, this gives the result that error.
void report_faulty_method(const Ode& ode, Solver& solver, Result& result);

}  // namespace antideriv::odes
