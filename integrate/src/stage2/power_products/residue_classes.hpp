#pragma once

#include "method/integrator.hpp"
#include "stage2/power_products/power_product.hpp"

namespace antideriv {

/// If H is a power of w times a function of w^k, for w = x or a linear form, then R H splits by the powers of w
/// modulo k into integrands in u = w^k, whose radicals have a lower degree.
MaybeExpr integrate_by_residue_classes(const PowerProduct& h, Integrator& integrator);

}  // namespace antideriv
