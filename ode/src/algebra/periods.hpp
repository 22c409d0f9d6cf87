#pragma once

#include "real_line/cases.hpp"

// Cases and periods in an equation or a solution.
namespace antideriv::odes {

/// Whether `e` is a call of floor or ceiling.
bool is_staircase(const Expr& e);
/// The parts of `e` that are defined by cases in any of the variables, inner ones first.
Exprs cases_in(const Expr& e, Operands variables);
/// Whether an unevaluated integral in `e` has cases in its integrand, which makes it hard to evaluate.
bool integrates_cases(const Expr& e);
/// Whether the case may change infinitely often as x grows.
bool recurs(const Expr& part, const Expr& x);

/// A common period, up to its sign, of the circular functions and the staircases in `e` whose arguments are linear.
MaybeExpr common_period(const Expr& e, const Expr& x);
/// `e` at x + turns * period, for an integer `turns`, which is taken out of circular functions and staircases.
Expr shifted(const Expr& e, const Expr& x, const Expr& period, const Expr& turns);
/// A period of `e` that its form shows.
MaybeExpr period_of(const Expr& e, const Expr& x);
/// `e` with a linear function put for x, and arguments that are linear in x multiplied out.
Expr moved(const Expr& e, const Expr& x, const Expr& value);

}  // namespace antideriv::odes
