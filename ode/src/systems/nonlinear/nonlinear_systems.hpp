#pragma once

#include "systems/method/system_solver.hpp"

namespace antideriv::odes {

// decoupling.cpp
/// The start is a point of rest.
Motions at_rest(const OdeSystem& system, SystemSolver& solver);
/// Some equations hold only as many unknowns, and are solved first.
Motions decoupled_chain(const OdeSystem& system, SystemSolver& solver);
/// Of an unknown that occurs only differentiated, the derivative is found first.
Motions missing_level(const OdeSystem& system, SystemSolver& solver);
/// One equation gives an unknown in terms of the others and their derivatives.
Motions eliminated_unknown(const OdeSystem& system, SystemSolver& solver);
/// Clairaut's systems, z = x z' + f(z'), whose solutions are straight lines.
Motions straight_lines(const OdeSystem& system, SystemSolver& solver);

// invariants.cpp: systems of the first order.
/// A polynomial of degree one or two in the unknowns is constant.
Motions polynomial_first_integral(const OdeSystem& system, SystemSolver& solver);
/// A sum, difference, product or quotient of unknowns obeys an equation of its own.
Motions closed_combination(const OdeSystem& system, SystemSolver& solver);
/// The radius or the angle of a plane system does.
Motions plane_in_polar_coordinates(const OdeSystem& system, SystemSolver& solver);
/// The quotient of two slopes holds only their two unknowns, and so gives one as a function of the other.
Motions orbit_equation(const OdeSystem& system, SystemSolver& solver);

// elliptic_motions.cpp: three equations of the first order.
/// Euler's equations of a rigid body, in which each slope is a multiple of the product of the other two unknowns.
Motions euler_top(const OdeSystem& system, SystemSolver& solver);
/// Two polynomials are constant, and make the squared rate of an unknown, or of its square, a quartic in that.
Motions two_first_integrals(const OdeSystem& system, SystemSolver& solver);

}  // namespace antideriv::odes
