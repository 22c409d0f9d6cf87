#pragma once

#include "antideriv/context.hpp"
#include "check/curve.hpp"

namespace antideriv::odes {

/// Whether a family is as continuous as its equation demands where the equation's cases change: at the first few such
/// points on either side of zero, in x and, for a relation, in y.
bool is_continuous_at_joints(const Curve& curve, const Ode& ode, const Context& context);

}  // namespace antideriv::odes
