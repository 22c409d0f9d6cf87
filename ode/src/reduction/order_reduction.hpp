#pragma once

#include "method/solver.hpp"
#include "reduction/curves.hpp"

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

/// The first two, with a choice of the parameter for implicit solutions of the lower equation.
Exprs in_slope(const Ode& ode, Parameter parameter, Solver& solver);
Exprs in_phase_plane(const Ode& ode, Parameter parameter, Solver& solver);
/// An antiderivative, unevaluated if it is a long formula in elliptic integrals, which would say less.
Expr short_quadrature(const Expr& f, const Expr& x, Solver& solver);
/// The constant solutions of an equation without x.
Exprs equilibria(const Ode& ode, Solver& solver);
/// The function whose total derivative is `e`, which must be linear in its highest derivative at each stage.
MaybeExpr total_integral(Expr e, const Ode& ode, Solver& solver);
/// Tells the user of a first integral of the problem, should there be no answer.
void offer_first_integral(const Expr& integral, const Ode& ode, Solver& solver);

}  // namespace antideriv::odes
