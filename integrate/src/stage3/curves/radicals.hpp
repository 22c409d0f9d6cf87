#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// The integral of a rational function times roots of polynomials, if logarithms of algebraic functions account for
/// all its residues. What then remains has no logarithmic poles, and is left to the integrator.
MaybeExpr integrate_pseudo_elliptic(const Expr& f, const Expr& x, Integrator& integrator);
/// A rational function with poles times a root, by a substitution that leads to a simpler curve.
MaybeExpr integrate_by_descent(const Integrand& integrand, Integrator& integrator);
/// A rational function of x and of one root of a rational function, with more than one power of the root in it.
MaybeExpr integrate_components(const Integrand& integrand, Integrator& integrator);
/// The same, or a rational multiple of a product of roots, by its logarithmic part.
MaybeExpr integrate_on_curve(const Integrand& integrand, Integrator& integrator);
/// Clears sums of radicals from the denominator, and integrates the multiple of each product of radicals.
MaybeExpr integrate_by_conjugates(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
