#pragma once

#include "equation/system.hpp"
#include "method/solver.hpp"

// Solutions as series about a point. Each gives a checked formula for every unknown, in the solver's constants, or
// none.
namespace antideriv::odes {

/// The solution with the terms of its series up to this order, fitted to the conditions, which must be at the point.
Answer series_solution(const OdeSystem& system, const Expr& point, int order, Solver& solver);

/// Where the equations give the highest derivatives analytically. Without a start, the constants are the states.
Exprs taylor_series(const OdeSystem& system, const Expr& point, int order, Solver& solver);
/// For one equation with initial values at a singular point, as Lane and Emden's: each term is found in turn.
Exprs undetermined_series(const OdeSystem& system, const Expr& point, int order, Solver& solver);
/// For one linear equation, at an ordinary or a regular singular point.
Exprs frobenius_series(const OdeSystem& system, const Expr& point, int order, Solver& solver);

/// Whether `e` falls like (x - point)^exponent times logarithms, or faster, by ball arithmetic very near the point.
bool vanishes_to_order(const Expr& e, const Expr& x, const Expr& point, const Expr& exponent, const Context& context);

}  // namespace antideriv::odes
