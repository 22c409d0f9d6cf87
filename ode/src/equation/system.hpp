#pragma once

#include "antideriv/ode.hpp"
#include "equation/equation.hpp"

namespace antideriv::odes {

/// The values of symbols such as y, y' and z at one point.
struct InitialState {
    Expr point;
    Replacements values;
};

/// Equations in x, the unknowns and their derivatives, each an expression that must vanish. There may be just one.
struct OdeSystem {
    Exprs equations;
    Expr x;
    Exprs unknowns;
    /// Expressions in y(a), z'(b), ... that must vanish.
    Exprs conditions = {};
    /// What the conditions say, if they give all the states at one point.
    std::optional<InitialState> start = {};

    int order_of(const Expr& y) const { return order_in(list(equations), y); }
    /// Each unknown's derivatives below its order. There are as many as a regular system has constants.
    Exprs states() const;
    /// Each unknown's derivatives up to its order.
    Exprs jets() const;
    /// The unknowns that occur in `e`, differentiated or not.
    Exprs unknowns_in(const Expr& e) const;
    /// The other symbols, x aside.
    Exprs parameters() const;
    bool is_linear() const;
    Expr total_derivative(const Expr& e) const;
    /// `e` with expressions put for some unknowns, and their total derivatives for the derivatives.
    Expr along(const Expr& e, const Replacements& values) const;
    /// The highest derivative of each unknown in terms of x and the states, if the equations are regular and linear in
    /// those. That of an unknown which is not differentiated is the unknown itself.
    std::optional<Replacements> highest_derivatives() const;
    /// The value of `e` at the start, if that is known.
    MaybeExpr at_start(const Expr& e) const;

    /// The calls y(a), z'(b), ... in the conditions.
    Exprs point_values() const;
    Exprs condition_points() const;
    /// What the conditions become for these formulas for the unknowns. `value` gives that of a function at a point.
    Exprs conditions_on(Operands formulas, FunctionRef<Expr(const Expr&, const Expr&)> value) const;
};

/// The system with the start that its conditions give, if they do.
OdeSystem with_start(OdeSystem system);
OdeSystem system_of(const Ode& ode);

inline bool is_system(const OdeProblem& problem) { return problem.y.is(Fn::list); }
/// The user's problem, of one equation or several, with everything moved to the left, the assumed equations used and
/// all cases shown as steps. Throws an input Error that says what is amiss.
OdeSystem system_of(const OdeProblem& problem, const Context& context);

/// [y = ..., z = ...]
Expr as_solution(Operands unknowns, Operands values);
/// The right sides of that.
Exprs values_in(const Expr& solution);

}  // namespace antideriv::odes
