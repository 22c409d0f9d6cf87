#pragma once

#include "method/solver.hpp"

// Equations with breaks, and solutions on the whole of their interval.
namespace antideriv::odes {

/// The solutions of the user's problem. Those that meet conditions are followed both ways, joined from pieces where
/// one formula will not do, and given for each cell of the parameters.
Answer solve_across_breaks(const Ode& ode, Solver& solver);

/// L y = f + the sum of unit_step(x - b) g_b: each g_b adds the response to it of a system at rest at b.
Exprs superposed_steps(const Ode& ode, Solver& solver);
/// Constant coefficients, and a forcing with cases that repeat, as in signum(sin(x)) or x floor(x).
Exprs periodic_forcing(const Ode& ode, Solver& solver);

/// One solution of such an equation.
MaybeExpr periodic_response(const Ode& ode, Solver& solver);

/// L y = forcing.
struct ForcedEquation {
    Expr homogeneous;
    Expr forcing;
};
/// If the equation is linear, and has cases in its forcing alone.
std::optional<ForcedEquation> with_switched_forcing(const Ode& ode);
/// The one explicit solution with these initial values. Where that keeps the operator, it is found in x - point.
MaybeExpr response(const Ode& ode, const InitialValues& initial, Solver& solver);
/// The problem in the variable t, named x again, where x = point + direction * t.
Ode seen_from(const Ode& ode, const InitialValues& initial, int direction);
/// Whether only the forcing depends on x.
bool has_autonomous_operator(const Ode& ode);

}  // namespace antideriv::odes
