// Using assumed equations: each is solved for one of its symbols.
#include <algorithm>
#include <tuple>

#include "context/attachments.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "logic/conditions.hpp"
#include "logic/facts.hpp"

namespace antideriv {
namespace {

struct Solved {
    Expr symbol;
    Expr value;
    Expr divisor;
};

/// c + d s^n = 0 has one solution if n is 1, or if the sign of s is known.
std::optional<Solved> solved_for(const Expr& u, const Expr& s, const Context& context) {
    constexpr long highest_degree = 12;
    const auto c = polynomial_coefficients(u, s, highest_degree);
    if (!c || c->size() < 2) return std::nullopt;
    if (!std::all_of(c->begin() + 1, c->end() - 1, [](const Expr& e) { return e.is_zero(); })) return std::nullopt;
    const Expr power = rational_form(-c->front() / c->back());
    const long degree = std::ssize(*c) - 1;
    if (degree == 1 || power.is_zero()) return Solved{s, power, c->back()};
    if (is_nonnegative(s, context)) return Solved{s, pow(power, rational(1, degree)), c->back()};
    if (!is_nonpositive(s, context)) return std::nullopt;
    return Solved{s, -pow(degree % 2 == 0 ? power : -power, rational(1, degree)), c->back()};
}

/// Best is a value without a root, then one that needs no condition, and then one that is not of an integer, whose
/// being whole would become a condition on the others. Of equals, the last symbol goes.
std::optional<Solved> best_solution(const Expr& u, Operands kept, const Context& context) {
    const auto cost = [&](const Solved& s) {
        const bool has_root = contains(s.value, [](const Expr& e) { return !e.exponent().is_integer(); });
        return std::tuple(has_root, !implies(sign_of(s.divisor, context), Sign::nonzero),
                          is_integer_valued(s.symbol, context));
    };
    std::optional<Solved> best;
    for (const Expr& s : symbols_of(u)) {
        if (std::find(kept.begin(), kept.end(), s) != kept.end()) return std::nullopt;
        const auto found = attempt([&] { return solved_for(u, s, context); });
        if (found && (!best || cost(*found) <= cost(*best))) best = found;
    }
    return best;
}

}  // namespace

Elimination solve_assumed_equations(const Context& context, Operands kept) {
    Elimination result{{}, {}, context};
    for (const Expr& relation : assumed_relations(context)) {
        if (!relation.is(Fn::equal)) continue;
        const auto solved = best_solution(substitute(relation[0], result.values), kept, context);
        if (!solved) continue;
        for (auto& [symbol, value] : result.values) value = substitute(value, solved->symbol, solved->value);
        result.values.emplace_back(solved->symbol, solved->value);
        if (!implies(sign_of(solved->divisor, context), Sign::nonzero)) {
            result.conditions.push_back(call(Fn::not_equal, {without_numeric_factor(solved->divisor), 0}));
        }
    }
    if (result.values.empty()) return result;

    Exprs carried = assumed_conditions(context);
    for (const auto& [symbol, value] : result.values) {
        if (is_integer_valued(symbol, context)) carried.push_back(call(Fn::integer, {symbol}));
    }
    Attachments::edit<Assumptions>(result.context) = {};
    for (const Expr& condition : carried) {
        const Expr instance = substitute(condition, result.values);
        if (instance.is(Fn::equal) && is_rationally_zero(instance[0])) continue;
        if (auto narrowed = assuming(result.context, instance)) result.context = *std::move(narrowed);
    }
    return result;
}

Expr with_assumed_equations(const Expr& e, const Context& context, Operands kept) {
    if (assumed_relations(context).empty()) return e;
    return substitute(e, solve_assumed_equations(context, kept).values);
}

}  // namespace antideriv
