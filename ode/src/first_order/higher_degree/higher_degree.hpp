#pragma once

#include "method/solver.hpp"

// Equations of the first order that are not linear in y'.
namespace antideriv::odes {

Exprs factored_equation(const Ode& ode, Solver& solver);
Exprs clairaut(const Ode& ode, Solver& solver);
/// Solves for y', where that gives equations that are solved at sight.
Exprs elementary_branches(const Ode& ode, Solver& solver);
/// Solves for y or x, where the equation is linear in it, and differentiates.
Exprs by_differentiation(const Ode& ode, Solver& solver);
Exprs classical_branches(const Ode& ode, Solver& solver);
Exprs polar_coordinates(const Ode& ode, Solver& solver);
Exprs pencil_of_curves(const Ode& ode, Solver& solver);
Exprs legendre_transformation(const Ode& ode, Solver& solver);
Exprs constant_slope(const Ode& ode, Solver& solver);
/// Powers of x and y as the variables.
Exprs in_powers(const Ode& ode, Solver& solver);
/// As the two before, with roots allowed and with every method for the equations that result.
Exprs by_any_differentiation(const Ode& ode, Solver& solver);
Exprs any_branches(const Ode& ode, Solver& solver);

/// Whether the equation is of the first order and not linear in y'.
bool is_of_higher_degree(const Ode& ode);
/// The values of y' that the equation allows; complex multiples of a real root are left out.
Exprs slopes_of(const Ode& ode, const Context& context);

}  // namespace antideriv::odes
