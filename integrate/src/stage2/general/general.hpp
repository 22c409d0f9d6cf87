#pragma once

#include "method/integrator.hpp"

// Methods that make no assumption about the functions in the integrand.
namespace antideriv::general {

/// F(u) u' for any F, and any u that the integrand shows.
MaybeExpr derivative_divides(const Integrand& integrand, Integrator& integrator);
/// Moses's eleventh method: products and powers of sums are multiplied out.
MaybeExpr expansion(const Integrand& integrand, Integrator& integrator);
/// A rational factor is split into partial fractions.
MaybeExpr partial_fraction_expansion(const Integrand& integrand, Integrator& integrator);
/// A polynomial is differentiated away, and its cofactor integrated as often.
MaybeExpr polynomial_parts(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv::general
