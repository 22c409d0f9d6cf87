#pragma once

#include "method/solver.hpp"

namespace antideriv::odes {

/// The f of y^(n) = f, for a nonlinear equation of higher order that is linear in y^(n).
MaybeExpr nonlinear_law(const Ode& ode);
/// The same for an equation that may be linear.
MaybeExpr law_of(const Ode& ode);
/// The equation y^(order) = law, without denominators.
Ode with_law(const Expr& law, const Expr& x, const Expr& y, int order);
/// `e` written without y and its derivatives, if it is a function of x alone.
MaybeExpr in_variable_alone(const Expr& e, const Ode& ode);
/// left = right as F = constant, if it is linear in that constant.
MaybeExpr as_level_curves(const Expr& left, const Expr& right, const Expr& constant);
/// Runs a way to solve as a step, so that it leaves no trace if it fails.
Exprs tentatively(std::string_view name, const Ode& ode, Solver& solver, FunctionRef<Exprs()> action,
                  long work = ample_work);

}  // namespace antideriv::odes
