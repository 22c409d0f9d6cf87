#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// The method of Risch and Norman: polynomial/denominator + logarithms + special functions, with a guessed
/// denominator and degrees, and coefficients from one linear system. Any function with a derivative may occur.
/// See Bronstein, Symbolic Integration I, chapter 10.
MaybeExpr integrate_by_parallel_risch(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
