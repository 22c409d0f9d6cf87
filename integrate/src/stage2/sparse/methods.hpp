#pragma once

#include "method/integrator.hpp"

// Integrands with few terms and high powers, at a cost that follows the number of terms.
namespace antideriv::sparse {

/// Divides sparse polynomials, finds a polynomial u in F(u) u', or telescopes.
MaybeExpr by_few_terms(const Integrand& integrand, Integrator& integrator);
/// For a sum: its terms with high powers, if they telescope together.
MaybeExpr by_telescoping_terms(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv::sparse
