// Linearity, and school algebra on the integrand.
#include "antideriv/algebra.hpp"

#include <algorithm>

#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "method/method.hpp"
#include "shapes/parts.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "textbook/rules/rows.hpp"
#include "textbook/rules/rules.hpp"

namespace antideriv::textbook {
namespace {

constexpr int highest_expanded_power = 10;
constexpr std::size_t most_expanded_terms = 16;

/// The factors that can be multiplied out, and the others.
Partition brackets_of(const Goal& goal) {
    return split_factors_by(goal.f, [&](const Expr& factor) {
        return factor.base().is_sum() && is_natural(factor.exponent()) &&
               factor.exponent().number() <= highest_expanded_power;
    });
}

Moves expansion(const Goal& goal) {
    const auto [brackets, rest] = brackets_of(goal);
    if (brackets.is_one() || goal.f.is_sum()) return {};
    const Expr expanded = distribute(rest, multiply_out(brackets, goal.x));
    if (terms_of(expanded).size() > most_expanded_terms) return {};
    const bool divides = brackets.is_sum() && split_quotient(rest).numerator.is_one();
    return {rewriting(goal, "algebra", divides ? "divide term by term" : "multiply out", expanded)};
}

}  // namespace

Moves by_linearity(const Goal& goal) {
    const Expr& x = goal.x;
    if (const auto [constant, g] = split_factors(goal.f, x); !constant.is_one())
        return {rewriting(goal, "linearity", "take the constant factor out", rational_form(constant) * g)};
    if (!goal.f.is_sum()) return {};
    // The power rule takes its terms all at once.
    const auto [powers, others] = partition_expression(
        goal.f, Kind::sum, [&](const Expr& term) { return is_sum_of_powers(term, x) && !free_of(term * x, x); });
    if (others.is_zero()) return {};
    return {{"linearity", "integrate term by term", scaled_integral(powers, x) + integral_by_terms(others, x)}};
}

Moves expand_polynomial(const Goal& goal) {
    const auto is_plain = [](const Expr& factor) { return !factor.base().is_sum() || factor.is_sum(); };
    const bool is_short = is_polynomial_in(goal.f, goal.x) && std::ranges::all_of(factors_of(goal.f), is_plain);
    return is_short ? expansion(goal) : Moves{};
}

Moves expand_product(const Goal& goal) {
    const auto [brackets, rest] = brackets_of(goal);
    if (std::ranges::any_of(factors_of(rest), [](const Expr& factor) { return factor.base().is_sum(); })) return {};
    // A polynomial stays whole for integration by parts.
    if (is_polynomial_in(brackets, goal.x) && !is_sum_of_powers(rest, goal.x)) return {};
    return expansion(goal);
}

Moves split_any_numerator(const Goal& goal) { return expansion(goal); }

Moves simplify_integrand(const Goal& goal) {
    static const Rows rows(
        {{"a b p q", when::free_of("x")}, {"a b", when::nonzero}},
        {{"p^(a*x)*q^(b*x)", "true", "algebra", "write the exponentials with one base", "integrate((p^a*q^b)^x, x)"}});
    if (contains(goal.f, Fn::sin) || contains(goal.f, Fn::cos)) {
        const auto is_divisor = [](const Expr& e) { return e.base().is_sum() && looks_negative(e.exponent()); };
        const Expr lowest = contains(goal.f, is_divisor) ? rational_form(goal.f) : goal.f;
        if (lowest != goal.f && !contains(lowest, is_divisor))
            return {rewriting(goal, "algebra", "cancel the common factor", lowest)};
    }
    const Expr refined = refine(goal.f, goal.context);
    if (refined == goal.f || refined.size() > goal.f.size() + 2 || contains(refined, Fn::abs)) return rows.apply(goal);
    return {rewriting(goal, "algebra", "simplify by the laws of powers and logarithms", refined)};
}

Moves by_conjugate_root(const Goal& goal) {
    for (const Expr& factor : factors_of(goal.f)) {
        const Expr& divisor = factor.base();
        if (factor.exponent() != -1 || !divisor.is_sum() || divisor.operands().size() != 2) continue;
        if ((features_of(divisor, goal.x) & feature::radical) == 0) continue;
        const Expr conjugate = divisor[1] - divisor[0];
        const Expr norm = multiply_out(divisor * conjugate);
        if (norm.is_sum() || norm.is_zero() || contains(norm, is_radical)) continue;
        return {rewriting(goal, "algebra", "multiply above and below by the conjugate",
                          goal.f * divisor * conjugate / norm, {equation(divisor * conjugate, norm)})};
    }
    return {};
}

Moves in_exponentials(const Goal& goal) {
    Replacements definitions;
    Exprs choices;
    for (const Expr& function : collect(goal.f, [](const Expr& e) { return hyperbolic_family.holds(e); })) {
        definitions.emplace_back(function, exponentialize(function));
        choices.push_back(equation(function, definitions.back().second));
    }
    if (choices.empty()) return {};
    return {rewriting(goal, "hyperbolic identity", "write the hyperbolic functions in exponentials",
                      substitute(goal.f, definitions), choices)};
}

}  // namespace antideriv::textbook
