#pragma once

#include "method/solver.hpp"

// Equations of higher order, mostly nonlinear, that give one of lower order.
namespace antideriv::odes {

/// Without y, y' is the new unknown.
Exprs missing_unknown(const Ode& ode, Solver& solver);
/// Without x, y' is a function of y.
Exprs autonomous(const Ode& ode, Solver& solver);
/// A total derivative, perhaps after a simple factor.
Exprs total_derivative(const Ode& ode, Solver& solver);
/// Homogeneous in y and its derivatives: y'/y is the new unknown.
Exprs homogeneous_in_unknown(const Ode& ode, Solver& solver);
/// Unchanged by (x, y) -> (c x, c^k y): y/x^k is autonomous in log(x).
Exprs scale_invariant(const Ode& ode, Solver& solver);

}  // namespace antideriv::odes
