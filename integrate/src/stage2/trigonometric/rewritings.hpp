#pragma once

#include "method/integrator.hpp"

// Methods that turn an integrand into others.
namespace antideriv::trigonometric {

/// A polynomial times a periodic function g: by parts as far as g is exact, and the simple poles in exponentials.
MaybeExpr by_parts(const Integrand& integrand, Integrator& integrator);
/// Arguments a + b w^n become linear in y = w^n.
MaybeExpr by_power_of_argument(const Integrand& integrand, Integrator& integrator);
/// Roots of functions such as sinh(2 log(u)), which are rational in u.
MaybeExpr by_logarithm_in_argument(const Integrand& integrand, Integrator& integrator);
/// g(u) u^m du for an algebraic argument u, up to a locally constant factor.
MaybeExpr by_whole_argument(const Integrand& integrand, Integrator& integrator);
/// A radical such as sqrt(1 + cos(u)) is a locally constant multiple of a product of sines and cosines.
MaybeExpr by_perfect_powers(const Integrand& integrand, Integrator& integrator);
/// Any function of sin(u) and cos(u), by t = sin(u), cos(u), tan(u) or tan(u/2) as its parity allows.
MaybeExpr by_parity(const Integrand& integrand, Integrator& integrator);
/// Sines and cosines that share no angle with the rest are written as exponentials.
MaybeExpr by_exponentials(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv::trigonometric
