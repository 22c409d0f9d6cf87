#pragma once

#include "method/solver.hpp"

// Nonlinear equations of second and higher order that no reduction at sight solves.
namespace antideriv::odes {

// elliptic.cpp
/// y'' = f(y), for a quadratic, a cubic or a sine.
Exprs elliptic_functions(const Ode& ode, Solver& solver);

// gambier.cpp
/// y'' + y y' - y^3 + a y = 0 and its transforms, in Weierstrass's function.
Exprs gambier_tenth(const Ode& ode, Solver& solver);

// linearisation.cpp
/// Linear for some u(x, y) as a function of x, or as a function of y.
Exprs linearised(const Ode& ode, Solver& solver);
/// Linear, and one order higher, for u with y = k(x) u'/u.
Exprs riccati_chain(const Ode& ode, Solver& solver);
/// Simpler for x y' - y as a function of y'.
Exprs contact_transformation(const Ode& ode, Solver& solver);

// sundman.cpp
/// Linear for x as a function of t, where dx = y^k dt.
Exprs sundman_transformation(const Ode& ode, Solver& solver);

// emden_fowler.cpp
Exprs ermakov_pinney(const Ode& ode, Solver& solver);

// lie_reduction.cpp
Exprs by_point_symmetries(const Ode& ode, Solver& solver);

// multipliers.cpp
/// A total derivative after a factor that is found by undetermined coefficients.
Exprs by_multipliers(const Ode& ode, Solver& solver);
/// A total derivative after a factor that is any function of x.
Exprs by_factor_in_variable(const Ode& ode, Solver& solver);
/// y'' = y'^2/y + ..., if it is simpler for the z of Riccati's equation y' = a y^2 + z y - r.
Exprs through_riccati_coefficient(const Ode& ode, Solver& solver);

// higher_degree.cpp
/// Each factor of the equation, or else each value of its highest derivative, by itself.
Exprs by_factors_or_branches(const Ode& ode, Solver& solver);
/// The derivative of the equation has a linear factor, as that of Clairaut's has.
Exprs linear_after_differentiating(const Ode& ode, Solver& solver);

// painleve.cpp
/// Solves nothing, but tells the user if the equation is one of Painlevé's.
Exprs name_painleve_equation(const Ode& ode, Solver& solver);

}  // namespace antideriv::odes
