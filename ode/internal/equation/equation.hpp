#pragma once

#include "expr/tree.hpp"

namespace antideriv::odes {

/// The symbol y, y', y'', ... of the given order.
Expr derivative_symbol(const Expr& y, int order);
/// The order k, if `e` is the symbol y with k primes or a call of that name, such as y'(0).
std::optional<int> derivative_order(const Expr& e, const Expr& y);
/// The highest order of a derivative symbol of y in `e`, or 0.
int order_in(const Expr& e, const Expr& y);
/// The calls y(a), y'(b), ... in a condition.
Exprs point_values(const Expr& condition, const Expr& y);

/// lhs = 0, in the symbols x, y, y', ..., up to the order.
struct Ode {
    Expr lhs;
    Expr x;
    Expr y;
    int order = 1;
    /// Expressions in y(a), y'(b), ... that must vanish.
    Exprs conditions = {};

    Expr derivative(int k) const { return derivative_symbol(y, k); }
    /// y, y', ..., up to the order.
    Exprs jet() const;
    /// The total derivative by x of an expression in x and the jet.
    Expr total_derivative(const Expr& e) const;
    /// x, y, y', ..., up to the order.
    Exprs variables() const;
    /// The highest derivative in terms of the others, if the equation is linear in it.
    MaybeExpr highest_derivative() const;
    bool is_linear() const;
};

/// The values of y, y', ... at one point.
struct InitialValues {
    Expr point;
    Exprs values;
};
/// Empty unless the conditions give just these, up to one below the order.
std::optional<InitialValues> initial_values(const Ode& ode);
/// The equation with these conditions in place of its own.
Ode with_initial_values(Ode ode, const InitialValues& initial);
/// The distinct points at which the conditions take values.
Exprs condition_points(const Ode& ode);

/// y' = f(x, y), which was written as m + n y' = 0.
struct Slope {
    Expr f;
    Expr x;
    Expr y;
    Expr m;
    Expr n;

    Slope(const Expr& f, Expr x, Expr y);
    Slope(const Expr& m, const Expr& n, Expr x, Expr y);
    /// The same curves with x as a function of y.
    Slope exchanged() const { return {n, m, y, x}; }
    Exprs variables() const { return {x, y}; }
    /// The derivative of u(x, y) along the solutions.
    Expr along(const Expr& u) const { return diff(u, x) + f * diff(u, y); }
};

// A solution is y = ..., an implicit equation, or [x = ..., y = ...] in the parameter %t.
const Expr& curve_parameter();
inline bool is_parametric(const Expr& solution) { return solution.is(Fn::list); }
inline bool is_explicit(const Expr& solution, const Expr& y) {
    return solution.is(Fn::equal) && solution[0] == y && free_of(solution[1], y);
}
/// The curve (x, y) = (x_of_t, y_of_t), with %t put for the symbol t.
Expr parametric_solution(const Ode& ode, const Expr& t, const Expr& x_of_t, const Expr& y_of_t);

}  // namespace antideriv::odes
