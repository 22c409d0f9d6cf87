#pragma once

#include "cre/linear_system.hpp"
#include "cre/partial_fractions.hpp"
#include "linear/linear.hpp"

namespace antideriv::odes {

/// A second-order equation whose normal form z'' = r z has a rational r, with the singular points of r.
class NormalForm {
public:
    /// `invariant` must be rational in the variable.
    NormalForm(const SecondOrder& equation, const Expr& invariant, Solver& solver);

    const SecondOrder& equation;
    Solver& solver;
    Ring ring;
    /// The variable, which is the ring's kernel 0.
    Fraction x;
    Fraction r;
    RationalFunction parts;
    /// r falls like x^-decay. Infinity is an ordinary point if this is 4 or more, and irregular if it is below 2.
    long decay;

    /// The coefficient of (x - c)^-2 at a root c of the pole's base, as a polynomial in c.
    Polynomial double_pole_coefficient(const PolynomialPower& pole) const;
    /// The limit of x^2 r.
    Fraction coefficient_at_infinity() const;
    /// Some square root.
    Fraction root(const Fraction& square);
    /// The logarithmic derivative of y, given that of z.
    Expr rate_of_unknown(const Fraction& rate) const;
    /// The solution y whose z has this logarithmic derivative.
    Expr unknown_from(const Fraction& rate) { return solver.exp_quadrature(rate_of_unknown(rate), equation.x); }
};

/// The root of a linear polynomial.
inline Fraction root_of(const Polynomial& linear) { return -linear[0] / linear[1]; }

// kovacic.cpp
Exprs kovacic(NormalForm& form);
/// In the third case, the rational function in which the equation is Gauss's, after Klein.
MaybeExpr klein_pullback(NormalForm& form);

// pullbacks.cpp
/// A rational function of x, of degree two or more, in which the equation is one with fewer singular points.
MaybeExpr rational_pullback(NormalForm& form);
/// `e` as a rational function of t, where t stands for a rational function of x.
MaybeExpr in_terms_of(const Expr& e, const Expr& meaning, const Expr& t, const Expr& x);

// apparent_singularities.cpp
/// Solutions A z + B z', where z solves a classical equation and A and B are algebraic.
Exprs without_apparent_singularities(NormalForm& form);

// special_functions.cpp
/// Airy's, Bessel's and Kummer's equations.
Exprs confluent(NormalForm& form);
/// Gauss's and Legendre's equations, with rational singular points.
Exprs gauss(NormalForm& form);
/// Gauss's equation with two singular points at the roots of a quadratic.
Exprs gauss_with_roots(NormalForm& form);

// mathieu.cpp
/// The invariant r is a constant and one circular or hyperbolic wave.
Exprs periodic_mathieu(const SecondOrder& equation, const Expr& r, Solver& solver);
/// The same equation in the sine, the cosine or the exponential of its variable.
Exprs algebraic_mathieu(NormalForm& form);

}  // namespace antideriv::odes
