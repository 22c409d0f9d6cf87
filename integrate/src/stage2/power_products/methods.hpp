#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// Reduction, and then the closing table.
MaybeExpr power_product(const Integrand& integrand, Integrator& integrator);
/// u = x^k, unless that hides an integral in a lower class of function.
MaybeExpr integral_power(const Integrand& integrand, Integrator& integrator);
/// u = i x may clear %i from every sum, and so shows that 1 + i x divides 1 + x^2.
MaybeExpr imaginary_variable(const Integrand& integrand, Integrator& integrator);
/// Sums in the numerator are multiplied out: those that hold radicals, or else the polynomials.
MaybeExpr sum_of_power_products(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
