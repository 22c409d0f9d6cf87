#pragma once

#include "logic/assumptions.hpp"

// A condition is a relation, integer(u), noninteger(u), or an `and` or `or` of conditions. `not` is worked out at
// once, so there is no node for it. An inequality presupposes that its sides are real.
namespace antideriv {

/// `true` or `false`: the `and` or the `or` of nothing.
inline Expr truth(bool value) { return call(value ? Fn::logical_and : Fn::logical_or, {}); }
/// Empty for anything but `true` and `false`.
inline std::optional<bool> truth_value(const Expr& e) {
    const bool is_connective = e.is(Fn::logical_and) || e.is(Fn::logical_or);
    return is_connective && e.operands().empty() ? std::optional(e.is(Fn::logical_and)) : std::nullopt;
}

// These settle what holds no symbol, and do no more.
inline Expr all_of(Operands conditions) { return call(Fn::logical_and, conditions); }
inline Expr any_of(Operands conditions) { return call(Fn::logical_or, conditions); }
Expr negation(const Expr& condition);
/// The conditions that must all hold: none for `true`.
Exprs conjuncts(const Expr& condition);

/// The condition that `e` spells. Only here do the name `true` and a call of `integer` get their meaning; a list
/// means all its items. Throws an input Error if `e` spells none.
Expr as_condition(const Expr& e);
bool is_written_as_condition(const Expr& e);

/// A shorter condition that is equivalent where the context holds, such as a > 10 for 2*a - 20 >= 0 and a != 10.
/// A condition that is proved or refuted becomes `true` or `false`.
Expr simplify_condition(const Expr& condition, const Context& context = {});

/// The assumed equations, solved for as many symbols as possible.
struct Elimination {
    Replacements values;
    /// What the solutions divide by, as in a != 0 for b^2 = 4*a*c.
    Exprs conditions;
    /// The assumptions, with those on the eliminated symbols carried over to the others.
    Context context;
};
/// The symbols in `kept`, such as a variable of integration, are never solved for.
Elimination solve_assumed_equations(const Context& context, Operands kept = {});
/// `e` with those values put in. A formula for generic parameters may fail on an assumed equation.
Expr with_assumed_equations(const Expr& e, const Context& context, Operands kept = {});

}  // namespace antideriv
