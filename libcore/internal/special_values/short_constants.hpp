#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// `e` with its polylogarithms, polygamma, zeta and Lerch functions and complete elliptic integrals at special points
/// written in pi, logarithms, Catalan's constant, zeta and gamma values, where that leaves fewer higher functions.
Expr in_short_constants(const Expr& e, const Context& context);

}  // namespace antideriv
