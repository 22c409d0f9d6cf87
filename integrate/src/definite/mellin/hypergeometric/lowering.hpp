#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv::mellin {

/// `e` with each pFq written in named functions, where an identity and contiguous relations allow it.
/// At z = 1 a series that diverges gets the analytic continuation in its parameters.
Expr with_named_series(const Expr& e, const Context& context);

}  // namespace antideriv::mellin
