#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// Risch's algorithm, for integrands built from exponentials, circular functions and primitives.
MaybeExpr integrate_by_risch(const Integrand& integrand, Integrator& integrator);
/// The same for a large integrand, with a quicker guess in between if the algorithm proves slow.
MaybeExpr integrate_tangle(const Integrand& integrand, Integrator& integrator);
/// An element of the integrand's own tower plus logarithms, Ei, li, erf and polylogarithms.
MaybeExpr integrate_with_special_parts(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
