#pragma once

#include "stage2/power_products/power_product.hpp"

namespace antideriv {

/// m * H for a rational function m, in the smallest of a few forms.
Expr algebraic_part(const PowerProduct& h, const Fraction& m);
/// Likewise for m = exact * bases, which may also be written fraction by fraction.
Expr algebraic_part(const PowerProduct& h, const PartialFractions& exact, const Polynomial& bases);

}  // namespace antideriv
