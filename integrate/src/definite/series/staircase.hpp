#pragma once

#include "definite/method/evaluation.hpp"

namespace antideriv {

/// The integral of a function of x and of the floor or ceiling of a monotone u that takes infinitely many steps towards
/// one end, as 1/x - floor(1/x) does towards 0. The limits rise.
Evaluation integrate_staircase(const Definite& integral, const Context& context);

}  // namespace antideriv
