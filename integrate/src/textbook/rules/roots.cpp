// A root as the new variable.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "shapes/shapes.hpp"
#include "textbook/algebra/signs.hpp"
#include "textbook/rules/rules.hpp"

namespace antideriv::textbook {
namespace {

Exprs radicals_in(const Goal& goal) {
    return collect(goal.f, [&](const Expr& e) { return is_radical(e) && !free_of(e, goal.x); });
}

/// The equation k = value that radicand = power gives for x, or for the one function k of x in the radicand.
MaybeExpr solved_radicand(const Expr& radicand, const Expr& power, const Expr& x) {
    const auto [offset, term] = split_terms(radicand, x);
    const auto [scale, kernel] = split_factors(term, x);
    if (!kernel.is_sum() && !kernel.is_product() && !kernel.base().is_sum())
        return equation(kernel, looks_negative(scale) ? (offset - power) / -scale : (power - offset) / scale);
    const auto map = as_mobius(radicand, x);
    return map ? MaybeExpr(equation(x, rational_form(map->inverse(power)))) : std::nullopt;
}

std::optional<Move> root_substitution(const Expr& radicand, const Goal& goal) {
    const Expr& x = goal.x;
    const Expr u = goal.fresh();
    Number index = 1;
    for (const Expr& root : radicals_in(goal)) {
        if (root.base() == radicand) index = lcm(index, root.exponent().number().denominator());
    }
    const MaybeExpr solved = solved_radicand(radicand, pow(u, index), x);
    if (!solved) return std::nullopt;
    const Expr& kernel = (*solved)[0];
    const Expr& value = (*solved)[1];
    const Expr without_root = replace(goal.f, [&](const Expr& part) {
        return part.base() == radicand && part.exponent().is_number() ? MaybeExpr(pow(u, index * part.exponent()))
                                                                      : std::nullopt;
    });
    const MaybeExpr outer = cancelled_in_terms_of(without_root / diff(kernel, x), kernel, value, x);
    if (!outer) return std::nullopt;
    const Expr slope = rational_form(diff(value, u));
    const Expr g = is_rational_in(*outer, u) ? rational_form(*outer * slope) : *outer * slope;
    Change change{u, pow(radicand, 1 / index)};
    if ((index / 2).is_integer()) change.range = call(Fn::greater_equal, {u, 0});
    const Exprs choices{equation(u, change.meaning), *solved,
                        equation(diff(kernel, x) * differential(x), slope * differential(u))};
    return Move{"substitution", "take the root as the new variable", scaled_integral(g, u), choices, {}, change};
}

/// Outer roots come first.
Moves root_substitutions(const Goal& goal, FunctionRef<bool(const Expr& radicand, const Expr& g)> suits) {
    Exprs radicands;
    for (const Expr& root : radicals_in(goal)) add_new(radicands, root.base());
    std::ranges::reverse(radicands);
    Moves moves;
    for (const Expr& radicand : radicands) {
        const auto move = root_substitution(radicand, goal);
        if (move && suits(radicand, collect(move->form, is_integral).at(0)[0])) moves.push_back(*move);
    }
    return moves;
}

}  // namespace

Moves rationalize_root(const Goal& goal) {
    return root_substitutions(goal, [&](const Expr& radicand, const Expr& g) {
        const auto coefficients = polynomial_coefficients(radicand, goal.x, 2);
        const bool is_for_an_angle = coefficients && coefficients->size() == 3;
        return !is_for_an_angle && is_rational_in(g, goal.fresh());
    });
}

Moves substitute_root(const Goal& goal) {
    return root_substitutions(goal, [](const Expr&, const Expr&) { return true; });
}

Moves clear_radicand(const Goal& goal) {
    Exprs conditions;
    const Expr g = with_plain_radicands(goal.f, goal.context, conditions);
    if (g == goal.f) return {};
    Move move = rewriting(goal, "algebra", "simplify the roots", g);
    move.conditions = conditions;
    return {move};
}

}  // namespace antideriv::textbook
