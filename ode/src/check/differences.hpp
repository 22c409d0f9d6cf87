#pragma once

#include "check/residual.hpp"

namespace antideriv::odes {

/// Whether a variable stands where a function has no known derivative, as in the modulus of sn or the order of J.
bool lacks_derivative(const Exprs& coordinates, const Exprs& variables);
/// Whether the Jacobian has full rank, from difference quotients, each allowed an error that is far above its step.
bool has_regular_differences(const Exprs& coordinates, const Exprs& variables, const SamplePoint& point);

}  // namespace antideriv::odes
