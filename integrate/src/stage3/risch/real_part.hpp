#pragma once

#include "stage3/risch/decision.hpp"

namespace antideriv {

/// The real part of rational + logarithms, in sines and cosines where the tower has complex exponentials.
/// All other kernels count as real, so for an integrand without %i the derivative is unchanged.
/// The logarithms must hold no sum over roots.
Expr real_part(Tower& tower, const Fraction& rational, const Expr& logarithms);

}  // namespace antideriv
