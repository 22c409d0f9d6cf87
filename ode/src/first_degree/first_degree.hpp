#pragma once

#include "solver/solver.hpp"

// Equations y' = f(x, y). Each method gives a first integral: a function of x and y that is constant on solutions.
namespace antideriv::odes {

/// How far down the list of methods to go. A method that transforms the equation goes on with less effort.
enum class Effort {
    elementary,    ///< Recognised at sight and solved by quadratures.
    classical,     ///< A known change of variables leads to an elementary equation or a linear one.
    substitution,  ///< A search among the equation's own parts for a new unknown.
    search,        ///< Symmetries and Darboux polynomials.
};

MaybeExpr first_integral(const Slope& slope, Effort effort, Solver& solver);
/// The equation as a Slope, if it is linear in y'.
std::optional<Slope> as_slope(const Ode& ode);
/// The method for equations of first order and first degree.
Exprs first_degree(const Ode& ode, Solver& solver);

// elementary.cpp
MaybeExpr lindep(const Slope& slope, Solver& solver);

}  // namespace antideriv::odes
