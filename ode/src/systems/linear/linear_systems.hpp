#pragma once

#include "systems/method/system_solver.hpp"

// Linear systems of any orders, which may be degenerate or hold algebraic equations.
namespace antideriv::odes {

Motions constant_matrix(const OdeSystem& system, SystemSolver& solver);
/// A(x) is a sum of functions times constant matrices that commute, as in Euler's system x z' = B z.
Motions commuting_matrices(const OdeSystem& system, SystemSolver& solver);
/// The derivatives of one state obey a scalar equation, and give as many states as its order. Triangular systems need
/// only the first order.
Motions through_scalar_equation(const OdeSystem& system, SystemSolver& solver);

/// The number of constants in the general solution.
std::optional<std::size_t> dimension_of(const OdeSystem& linear, Solver& solver);

}  // namespace antideriv::odes
