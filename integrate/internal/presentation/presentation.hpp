#pragma once

#include "antideriv/context.hpp"
#include "antideriv/result.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// `e` with the values that assumed equations give, as n = -1 does. A generic answer may not hold at them.
Expr with_assumed_values(const Expr& e, const Context& context);

/// What is known of the jumps of an antiderivative, at points where its integrand is real and bounded.
struct Continuity {
    bool may_jump = false;
    /// Then perhaps [low, high]: an open interval on which it does not.
    MaybeExpr interval;

    void report_in(Result& result) const;
};

/// An antiderivative with the same derivative, continuous where f is, and as simple as the assumptions justify.
Expr present(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context,
             Continuity* continuity = nullptr);

/// A form that is real wherever f is. It need not be an antiderivative where f is complex, so it is applied after
/// the check, and makes its own where f is real.
Expr real_form(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context);

/// Relations such as n + 1 != 0, for the parameter values at which f is defined and the antiderivative is not.
Exprs excluded_values(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context);
/// The factors at whose zeros u vanishes, each with a plus sign.
Exprs vanishing_factors(const Expr& u);
/// Whether u is not proved to be nonzero.
bool may_vanish(const Expr& u, const Context& context);

}  // namespace antideriv
