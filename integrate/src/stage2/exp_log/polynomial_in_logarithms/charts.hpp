#pragma once

#include "stage2/exp_log/polynomial_in_logarithms/terms.hpp"

namespace antideriv::transcendental {

/// Problems with rational coefficients whose integrals add up to that of `term`, the remainder of a reduction.
/// The new variable is exp(%i*asin(v)) or the like, a root of a linear form, or Euler's for the root of a quadratic.
std::optional<std::vector<Problem>> rationalized_problems(TermAlgebra& algebra, const Term& term,
                                                          const PartialFractions& remainder);

}  // namespace antideriv::transcendental
