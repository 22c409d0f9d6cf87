// Integration by parts. The factor to differentiate is a logarithm or an inverse function, else a polynomial.
#include "shapes/parts.hpp"

#include "cre/compact.hpp"
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "method/method.hpp"
#include "textbook/algebra/signs.hpp"
#include "textbook/rules/rules.hpp"
#include "textbook/rules/wave.hpp"

namespace antideriv::textbook {
namespace {

Moves by_parts(const Expr& first, const Goal& goal) {
    const Expr& x = goal.x;
    const Expr second = goal.f / first;
    Move move{"integration by parts", "differentiate one factor, and integrate the other"};
    const MaybeExpr integral = at_sight(second, goal, move.conditions);
    if (!integral) return {};
    const Expr slope = with_plain_radicands(cancelled(diff(first, x)), goal.context, move.conditions);
    const Expr u = placeholder(Role::differentiated);
    const Expr v = placeholder(Role::integrated);
    move.choices = {equation(u, first), differentials(v, second, x), differentials(u, slope, x),
                    equation(v, *integral)};
    move.form = first * *integral - scaled_integral(cancelled(*integral * slope), x);
    move.may_recur = true;
    return {move};
}

bool is_logarithmic(const Expr& e) {
    return is_in(e, Family::logarithm, Family::inverse_circular, Family::inverse_hyperbolic);
}

}  // namespace

/// exp(g)*(h*g' + h') is the derivative of exp(g)*h.
Moves by_product_rule(const Goal& goal) {
    const Expr& x = goal.x;
    if ((features_of(goal.f, x) & feature::exponential) == 0) return {};
    const auto [exponential, rest] = split_factors_by(with_common_factor(goal.f), is_exp);
    if (!is_exp(exponential) || !rest.is_sum()) return {};
    if (as_linear(exponential.exponent(), x) && is_polynomial_in(rest, x)) return {};
    for (const Expr& term : rest.operands()) {
        const Expr h = term / diff(exponential.exponent(), x);
        if (!is_rationally_zero(term + diff(h, x) - rest)) continue;
        const Expr u = placeholder(Role::differentiated);
        const Expr v = placeholder(Role::integrated);
        return {{"product rule",
                 "the integrand is the derivative of the product of these two",
                 h * exponential,
                 {equation(u, h), equation(v, exponential), differentials(u, diff(h, x), x),
                  differentials(v, diff(exponential, x), x)}}};
    }
    return {};
}

Moves parts_for_logarithm(const Goal& goal) {
    const Expr first = split_factors_by(goal.f, [](const Expr& e) {
                           return is_logarithmic(e.base()) && is_natural(e.exponent());
                       }).yes;
    return first.is_one() ? Moves{} : by_parts(first, goal);
}

Moves parts_for_polynomial(const Goal& goal) {
    const auto [first, second] = split_factors_by(goal.f, [&](const Expr& e) { return is_polynomial_in(e, goal.x); });
    const bool is_transcendental = (features_of(second, goal.x) & (feature::exponential | feature::trigonometric)) != 0;
    return !first.is_one() && is_transcendental ? by_parts(first, goal) : Moves{};
}

/// exp(x)*sin(x) and sec(x)^3 come back.
Moves parts_for_cycle(const Goal& goal) {
    const Expr& f = goal.f;
    if (goal.is_own && f.exponent() == 3 && (f.base().is(Fn::sec) || f.base().is(Fn::csc)))
        return by_parts(f.base(), goal);
    const auto [first, second] = split_factors_by(f, [](const Expr& e) { return e.is(Fn::sin) || e.is(Fn::cos); });
    if (!first.is_call() || !Wave::of(first, goal.x)) return {};
    const bool returns = is_exponential(second, goal.x) || second.is(Fn::sinh) || second.is(Fn::cosh);
    return returns && as_linear(second.is_call() ? second[0] : second.exponent(), goal.x) ? by_parts(first, goal)
                                                                                          : Moves{};
}

/// In x*exp(x)/(x + 1)^2, the denominator is integrated, and then cancels.
Moves parts_for_denominator(const Goal& goal) {
    for (const Expr& factor : factors_of(goal.f)) {
        if (factor.exponent() != -2 || !goal.f.is_product()) continue;
        Moves moves = by_parts(goal.f / factor, goal);
        const auto is_shorter = [&](const Expr& e) { return is_integral(e) && e[0].size() < goal.f.size(); };
        if (!moves.empty() && contains(moves[0].form, is_shorter)) return moves;
    }
    return {};
}

}  // namespace antideriv::textbook
