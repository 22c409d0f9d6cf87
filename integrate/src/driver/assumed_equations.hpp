#pragma once

#include "antideriv/context.hpp"
#include "antideriv/result.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// Integrates as if the parameters were unrelated, but for the expressions `zeros`, which are assumed to vanish.
using GenericSolver = FunctionRef<Result(const Expr& f, const Context& context, Operands zeros)>;

/// The integral of f where the assumed equations hold. Each is solved for a symbol if it can be. One with several
/// solutions, such as a^2 = b^2, gives a case for each, unless the generic answer holds in them all.
Result with_equations_used(const Expr& f, const Expr& x, const Context& context, GenericSolver solve);

}  // namespace antideriv
