#pragma once

#include "definite/mellin/algebra/needs.hpp"

namespace antideriv::mellin {

/// A value as it is given out: with few gammas and Bessel functions, and no fractions under its roots.
/// Empty if parameters that are integers could put a gamma at a pole.
MaybeExpr polished(const Expr& value, Needs& needs);

}  // namespace antideriv::mellin
