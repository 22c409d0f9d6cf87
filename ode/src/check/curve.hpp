#pragma once

#include "equation/equation.hpp"

namespace antideriv::odes {

/// A solution in any of its three forms, with the derivatives of y along it.
struct Curve {
    Curve(const Expr& solution, const Ode& ode);

    /// x, y, y', ..., up to the order, in terms of x, or x and y, or %t.
    Exprs jet;
    /// For an implicit solution, the expression that vanishes on it.
    MaybeExpr relation;
    bool parametric = false;
};

/// `e` at x = point, where an integral between equal limits is 0. Throws if the value is undefined.
Expr value_at(const Expr& e, const Expr& x, const Expr& point);
/// What a condition becomes on an explicit curve. `value` gives that of a function of x at a point.
Expr condition_on(const Curve& curve, const Ode& ode, const Expr& condition,
                  FunctionRef<Expr(const Expr&, const Expr&)> value);

}  // namespace antideriv::odes
