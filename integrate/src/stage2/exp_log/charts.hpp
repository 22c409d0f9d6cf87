#pragma once

#include "stage2/exp_log/tower_field.hpp"

namespace antideriv::transcendental {

/// Towers with rational coefficients whose integrals add up to that of `term`, which is what `reduction` left.
/// The new variable is exp(%i*asin(v)) or the like, a root of a linear form, or Euler's for the root of a quadratic.
std::optional<std::vector<Tower>> rationalized_towers(TowerField& field, const Term& term,
                                                      const Hermite::Reduction& reduction);

}  // namespace antideriv::transcendental
