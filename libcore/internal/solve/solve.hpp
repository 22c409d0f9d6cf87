#pragma once

#include "antideriv/algebra.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// As solve(), but one periodic function is inverted on all its branches, numbered by the integer symbol `k`:
/// sin(2*x) = 0 gives %pi*k and %pi/2 + %pi*k. With no `unsolved` and no `principal_only`, no root is missing.
Solutions solve_in_general(const Expr& equation, const Expr& unknown, const Expr& k, const Context& context);

}  // namespace antideriv
