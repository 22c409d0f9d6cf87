#pragma once

#include "stage2/trigonometric/exact_part.hpp"

// The integrals that a Reduced leaves, by the kind of Closing.
namespace antideriv::trigonometric {

Expr close_in_logarithms(Pullback& pullback, const Differential& differential, const Reduced& reduction);
Expr close_by_root(Pullback& pullback, const Differential& differential, const Reduced& reduction);
/// It may add to the reduction's exact part.
Expr close_in_elliptic_integrals(Pullback& pullback, const Differential& differential, Reduced& reduction);
/// In Gauss's 2F1 and Appell's F1. If it succeeds, it may add to the exact part too.
MaybeExpr close_in_hypergeometric_functions(Pullback& pullback, const Differential& differential, Reduced& reduction);
/// The same without a reduction, if the differential is a power product with at most four singular points.
MaybeExpr as_hypergeometric_function(Pullback& pullback, const Differential& differential);

}  // namespace antideriv::trigonometric
