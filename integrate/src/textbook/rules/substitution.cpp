// u = g(x), where g' divides the integrand.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "engines/substitution/power_substitution.hpp"
#include "expr/cost.hpp"
#include "shapes/parts.hpp"
#include "textbook/algebra/signs.hpp"
#include "textbook/rules/rows.hpp"
#include "textbook/rules/rules.hpp"

namespace antideriv::textbook {
namespace {

bool is_simple_root(const Expr& e) { return is_radical(e) && e.exponent().number().numerator().abs().is_one(); }

/// Such as x^x, whose derivative is in no table.
bool is_variable_power(const Expr& e, const Expr& x) { return !free_of(e.base(), x) && !free_of(e.exponent(), x); }

/// The exponential of which all in f are integer powers.
MaybeExpr common_exponential(const Expr& f, const Expr& x) {
    const Exprs all = collect(f, [&](const Expr& e) { return e.is_power() && free_of(e.base(), x) && !free_of(e, x); });
    if (all.empty()) return std::nullopt;
    const Expr first = split_terms(all[0].exponent(), x).dependent;
    Number unit;
    bool all_fall = true;
    for (const Expr& exponential : all) {
        const Expr exponent = split_terms(exponential.exponent(), x).dependent;
        const Expr ratio = exponent / without_numeric_factor(first);
        if (exponential.base() != all[0].base() || !ratio.is_number()) return std::nullopt;
        unit = gcd(unit, ratio.number());
        all_fall = all_fall && ratio.number().sign() < 0;
    }
    return pow(all[0].base(), (all_fall ? -unit : unit) * without_numeric_factor(first));
}

/// What stands inside something else, then each function, and the power or the exponential that all others are
/// powers of.
Exprs candidates(const Expr& f, const Expr& x) {
    Exprs found;
    for (const Expr& part :
         collect(f, [&](const Expr& e) { return (e.is_call() || e.is_power()) && !free_of(e, x); })) {
        for (const Expr& inner : part.operands()) {
            if (!free_of(inner, x)) add_new(found, inner);
        }
        if (part.is_call() || is_variable_power(part, x)) add_new(found, part);
    }
    if (const MaybeExpr exponential = common_exponential(f, x)) {
        add_new(found, *exponential);
    } else if (!free_of(f, exp(x))) {
        add_new(found, exp(x));
    }
    if (const auto power = PowerSubstitution::largest_for(x * f, x, x)) {
        if (!looks_negative(power->k) && !is_simple_root(pow(x, power->k))) add_new(found, pow(x, power->k));
    }
    std::erase(found, x);
    return found;
}

std::optional<Substitution> substituted(const Goal& goal, const Expr& meaning) {
    const Expr& x = goal.x;
    const Expr u = goal.fresh();
    const Expr quotient = substitute(goal.f, meaning, u) / substitute(diff(meaning, x), meaning, u);
    if (free_of(quotient, x)) return Substitution{meaning, quotient};
    if (is_simple_root(meaning)) return std::nullopt;
    if (const MaybeExpr g = cancelled_in_terms_of(quotient, meaning, u, x)) return Substitution{meaning, *g};
    const auto [offset, term] = split_terms(meaning, x);
    const auto [scale, kernel] = split_factors(term, x);
    if (kernel == meaning || kernel.is_sum()) return std::nullopt;
    const Expr value = looks_negative(scale) ? (offset - u) / -scale : (u - offset) / scale;
    const MaybeExpr g = cancelled_in_terms_of(quotient, kernel, value, x);
    return g ? std::optional(Substitution{meaning, *g, equation(kernel, value)}) : std::nullopt;
}

Move move_for(const Substitution& substitution, const Goal& goal) {
    const Expr u = goal.fresh();
    Move move{"substitution", "write the integral in a new variable", scaled_integral(substitution.integrand, u)};
    move.choices = {equation(u, substitution.meaning), differentials(u, diff(substitution.meaning, goal.x), goal.x)};
    if (substitution.solved) move.choices.push_back(*substitution.solved);
    move.change = Change{u, substitution.meaning};
    return move;
}

Moves substitutions_if(const Goal& goal, FunctionRef<bool(const Substitution&)> suits) {
    constexpr std::size_t most_tried = 2;
    Moves moves;
    for (const Substitution& substitution : substitutions_for(goal)) {
        if (moves.size() < most_tried && suits(substitution)) moves.push_back(move_for(substitution, goal));
    }
    return moves;
}

}  // namespace

const std::vector<Substitution>& substitutions_for(const Goal& goal) {
    if (goal.substitutions) return *goal.substitutions;
    std::vector<Substitution> found;
    for (const Expr& meaning : candidates(goal.f, goal.x)) {
        const auto substitution = attempt([&] { return substituted(goal, meaning); });
        if (substitution && (!free_of(substitution->integrand, goal.fresh()) || is_variable_power(meaning, goal.x)))
            found.push_back(*substitution);
    }
    std::ranges::stable_sort(found, {}, [&](const Substitution& substitution) {
        const auto [constant, dependent] = split_factors(substitution.integrand, goal.fresh());
        return std::pair(dependent.size(), looks_negative(constant));
    });
    return goal.substitutions.emplace(std::move(found));
}

Moves substitute_suggestion(const Goal& goal) {
    const auto substitution = goal.suggestion ? substituted(goal, *goal.suggestion) : std::nullopt;
    return substitution ? Moves{move_for(*substitution, goal)} : Moves{};
}

Moves substitute_into_table(const Goal& goal) {
    return substitutions_if(goal, [&](const Substitution& s) { return !s.solved && !table_after(s, goal).empty(); });
}

/// u = 2*x makes 1/(4*x^2 + 9) an entry of the table.
Moves substitute_scale(const Goal& goal) {
    static const Pattern binomial = method_pattern("(a + b*x^2)^n", {{"a b n", when::free_of("x") && when::nonzero}});
    const auto match = goal.is_own ? binomial.match(goal.f, {{"x", goal.x}}) : std::nullopt;
    if (!match) return {};
    const auto [a, b, n] = match->get("a", "b", "n");
    const int sign = likely_sign(b, goal.context);
    if (likely_sign(a, goal.context) < 0 || n != (sign > 0 ? Expr(-1) : rational(-1, 2)) || b == sign) return {};
    Exprs conditions;
    const Expr scale = real_root(sign * b, RootSign::any, goal.context, conditions);
    Move move = move_for({scale * goal.x, pow(a + sign * pow(goal.fresh(), 2), n) / scale}, goal);
    move.conditions = conditions;
    return {move};
}

/// u = x + 1 makes x*sqrt(x + 1) a sum of powers.
Moves substitute_base(const Goal& goal) {
    const Expr u = goal.fresh();
    return substitutions_if(goal, [&](const Substitution& s) {
        const Operands factors = factors_of(goal.f);
        const auto power = std::ranges::find(factors, s.meaning, &Expr::base);
        if (!s.solved || power == factors.end() || power->exponent() == -1) return false;
        const auto [polynomial, rest] = split_factors_by(s.integrand, [&](const Expr& e) { return e.base() != u; });
        constexpr int highest_degree = 5;
        const auto coefficients = polynomial_coefficients(polynomial, u, highest_degree);
        if (!coefficients) return false;
        return !is_natural(power->exponent()) || power->exponent().number() > static_cast<int>(coefficients->size());
    });
}

Moves substitute_inner_function(const Goal& goal) {
    const bool is_algebraic = (features_of(goal.f, goal.x) & ~feature::power) == 0;
    return substitutions_if(goal, [&](const Substitution& s) {
        return !s.solved && !as_linear(s.meaning, goal.x) && !(is_algebraic && s.meaning.base() == goal.x);
    });
}

Moves substitute_power(const Goal& goal) {
    return substitutions_if(goal, [&](const Substitution& s) { return s.meaning.base() == goal.x; });
}

Moves substitute_inverse(const Goal& goal) {
    const Expr& x = goal.x;
    const Expr u = goal.fresh();
    for (const auto& [meaning, value] : Replacements{{log(x), exp(u)}, {asin(x), sin(u)}, {acos(x), cos(u)}}) {
        if (free_of(goal.f, meaning)) continue;
        const Expr g = refine(substitute(goal.f, {{meaning, u}, {x, value}}), goal.context) * diff(value, u);
        Move move{"substitution", "take the inner function as the new variable", scaled_integral(g, u)};
        move.choices = {equation(u, meaning), equation(x, value), differentials(x, diff(value, u), u)};
        move.change = Change{u, meaning};
        return {move};
    }
    return {};
}

}  // namespace antideriv::textbook
