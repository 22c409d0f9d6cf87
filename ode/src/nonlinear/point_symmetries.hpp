#pragma once

#include "method/solver.hpp"

// Finding the point symmetries of y^(n) = law (Olver, Applications of Lie Groups to Differential Equations, 2.4).
namespace antideriv::odes {

/// The generator xi d/dx + eta d/dy.
struct PointSymmetry {
    Expr xi;
    Expr eta;
};
using PointSymmetries = std::vector<PointSymmetry>;

/// Those that are quadratic polynomials, those with an exponential factor, and that of an Emden-Fowler equation.
PointSymmetries simple_symmetries(const Ode& ode, const Expr& law, Solver& solver);
/// Those with higher and negative powers, or with the functions of the equation.
PointSymmetries further_symmetries(const Ode& ode, const Expr& law);

// emden_fowler.cpp
/// The only generator that can take y'' + a y' + b y = c y^n to u'' + k u = u^n. It need not be a symmetry.
std::optional<PointSymmetry> emden_fowler_generator(const Ode& ode, const Expr& law, Solver& solver);

}  // namespace antideriv::odes
