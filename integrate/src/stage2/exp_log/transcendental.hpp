#pragma once

#include "method/integrator.hpp"

// The methods for exponentials, logarithms, inverse functions and Lambert's W.
namespace antideriv::transcendental {

/// A function such as atanh(tanh(a+b*x)) or log(exp(x)), which is b*x plus a locally constant term.
MaybeExpr piecewise_linear(const Integrand& integrand, Integrator& integrator);

/// Moses's first method: F(exp(k*x)).
MaybeExpr function_of_exponentials(const Integrand& integrand, Integrator& integrator);
/// Moses's seventh: a rational function or a power times exp(a + b*(c+d*x)^n), closing in Ei, erf and gamma.
MaybeExpr rational_times_exponential(const Integrand& integrand, Integrator& integrator);
/// exp(n*atanh(u)) and its kin, which are products of powers.
MaybeExpr exponential_of_inverse(const Integrand& integrand, Integrator& integrator);

/// Moses's ninth, widened: a polynomial in logarithms, inverse functions and polylogarithms, with algebraic
/// coefficients; or a polynomial in x and such functions, with coefficients algebraic in exp(k*x).
MaybeExpr polynomial_in_logarithms(const Integrand& integrand, Integrator& integrator);
/// A power of any function whose derivative is simpler, times anything that can be integrated.
MaybeExpr parts_on_primitive(const Integrand& integrand, Integrator& integrator);
/// The same beside a circular factor, where the methods above would answer in complex exponentials.
MaybeExpr parts_beside_circular_function(const Integrand& integrand, Integrator& integrator);

/// F(w) w'/w for an irrational product of powers w.
MaybeExpr function_of_power_product(const Integrand& integrand, Integrator& integrator);
/// Moses's tenth: powers of w times F(log(w)).
MaybeExpr function_of_logarithm(const Integrand& integrand, Integrator& integrator);
/// Powers of w times F(lambert_w(w)).
MaybeExpr function_of_lambert_w(const Integrand& integrand, Integrator& integrator);
/// An algebraic function times F(asin(v)), or likewise for another inverse function, by u = asin(v).
MaybeExpr function_of_inverse(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv::transcendental
