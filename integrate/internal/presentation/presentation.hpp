#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// `e` with the values that assumed equations give, as n = -1 does. A generic answer may not hold at them.
Expr with_assumed_values(const Expr& e, const Context& context);

/// An antiderivative with the same derivative, continuous where f is, and as simple as the assumptions justify.
Expr present(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context);

/// A form that is real wherever f is. It need not be an antiderivative where f is complex, so it is applied after
/// the check, and makes its own where f is real.
Expr real_form(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context);

/// Relations such as n + 1 != 0, for the parameter values at which f is defined and the antiderivative is not.
Exprs excluded_values(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context);

}  // namespace antideriv
