#pragma once

#include "stage2/exp_log/polynomial_in_logarithms/terms.hpp"

// Integrals of the terms that Hermite's reduction leaves. The results are in the original variable.
namespace antideriv::transcendental {

/// c L^n p w'/w, where the primitive p is a sum of polylogarithms of multiples of w, and L' is a multiple of w'/w.
MaybeExpr ladder_of_own_polylogarithms(TermAlgebra& algebra, const Term& term);

/// A rational coefficient with simple poles, times primitives with rational derivatives: any power of a logarithm
/// with two singular points, a product of any two logarithms, or a dilogarithm.
MaybeExpr close_in_polylogarithms(TermAlgebra& algebra, const Term& term);

/// t^m asin(c t)/sqrt(1 - c^2 t^2) and the like, in 2F1 and 3F2.
MaybeExpr close_in_hypergeometric_series(TermAlgebra& algebra, const std::vector<int>& powers, const Expr& radical,
                                         const PartialFractions& remainder);

}  // namespace antideriv::transcendental
