#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// polylog(n, z) for n > 1 and a constant z, in known constants and in polylogarithms at one chosen point of each set
/// that the functional equations connect, so that related values cancel.
Expr reduced_polylogarithm(int n, const Expr& z, const Context& context);

}  // namespace antideriv
