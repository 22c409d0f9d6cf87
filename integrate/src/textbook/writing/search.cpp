#include "textbook/writing/search.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "textbook/algebra/signs.hpp"
#include "textbook/rules/rules.hpp"

namespace antideriv::textbook {
namespace {

constexpr std::size_t deepest_goal = 18;
constexpr std::size_t largest_goal = 150;

/// Puts the value for the integral wherever it came back, and gives whether all that is finished by it is right.
bool settle(Derived& derived, const Expr& integral, const Expr& value, FunctionRef<bool(const Derived&)> is_right) {
    for (Derived& part : derived.parts) {
        if (free_of(part.value, integral)) continue;
        part.value = with_value(part.value, integral, value);
        if (!settle(part, integral, value, is_right) || !is_right(part)) return false;
    }
    return true;
}

/// A move that brings in a^(1/3) takes a > 0 for granted.
Move with_real_constants(Move move, const Goal& goal) {
    const Context context = under(goal.context, move.conditions).value_or(goal.context);
    for (const Expr& condition : conditions_to_be_real(move.form, goal.x, context)) {
        if (free_of(condition, goal.x) && !contains(condition, is_dummy)) add_new(move.conditions, condition);
    }
    return move;
}

}  // namespace

std::optional<Derived> Search::derive(const Expr& f, const Expr& x, const Context& narrow) {
    failed_.clear();
    return reach({.f = f, .x = x, .context = narrow, .is_own = true});
}

std::optional<Derived> Search::reach(Goal goal) {
    const Expr integral = integral_of(goal.f, goal.x);
    if (const auto same = std::ranges::find(ancestors_, integral, &Ancestor::integral); same != ancestors_.end()) {
        if (!same->may_recur) return std::nullopt;
        return Derived{.f = goal.f, .x = goal.x, .context = goal.context, .value = integral};
    }
    if (ancestors_.size() >= deepest_goal || goal.f.size() > largest_goal || is_among(failed_, integral))
        return std::nullopt;
    const std::optional<Context> real = under(goal.context, conditions_to_be_real(goal.f, goal.x, goal.context));
    if (!real) return std::nullopt;
    goal.context = *real;
    goal.problem = problem_;
    goal.number = ++goals_;

    const std::size_t depth = ancestors_.size();
    for (Rule* const rule : rules_in_order()) {
        checkpoint();
        for (const Move& move : attempt([&] { return rule(goal); })) {
            ancestors_.push_back({integral, move.may_recur});
            std::optional<Derived> derived = attempt([&] { return follow(goal, with_real_constants(move, goal)); });
            ancestors_.resize(depth);
            if (derived) return derived;
        }
    }
    failed_.push_back(integral);
    return std::nullopt;
}

std::optional<Derived> Search::follow(const Goal& goal, const Move& move) {
    const std::optional<Context> granted = under(goal.context, move.conditions);
    if (!granted) return std::nullopt;
    Derived derived{goal.f, goal.x, *granted, move, {}, move.form, {}, move.conditions};
    Context inner = *granted;
    if (move.change && move.change->range) inner = under(inner, Exprs{*move.change->range}).value_or(inner);

    // The hardest comes first, since it may lead to the others.
    Exprs integrals = collect(move.form, is_integral);
    std::ranges::sort(integrals, [](const Expr& a, const Expr& b) {
        return a.size() != b.size() ? a.size() > b.size() : compare(a, b) > 0;
    });
    for (const Expr& integral : integrals) {
        const bool is_own = goal.is_own && integral[0] == split_factors(goal.f, goal.x).dependent;
        std::optional<Derived> part = reach({.f = integral[0],
                                             .x = integral[1],
                                             .context = inner,
                                             .is_own = is_own,
                                             .suggestion = move.then_substitute});
        if (!part) return std::nullopt;
        for (const Expr& condition : part->conditions) {
            if (!move.change || free_of(condition, move.change->variable)) add_new(derived.conditions, condition);
        }
        derived.value = with_value(derived.value, integral, part->value);
        derived.parts.push_back(*std::move(part));
    }
    std::stable_partition(derived.parts.begin(), derived.parts.end(),
                          [](const Derived& part) { return !part.parts.empty(); });
    const std::optional<Context> context = under(derived.context, derived.conditions);
    if (!context) return std::nullopt;
    derived.context = *context;
    if (move.change) {
        Exprs used;
        derived.value = changed_back(derived.value, *move.change, derived.context, used);
    }
    if (!solve_for_itself(derived) || !is_right(derived)) return std::nullopt;
    return derived;
}

/// I = A + k*I gives I = A/(1 - k).
bool Search::solve_for_itself(Derived& derived) const {
    const Expr integral = integral_of(derived.f, derived.x);
    if (free_of(derived.value, integral)) return true;
    derived.recurrence = derived.value;
    const Expr rest = with_value(derived.value, integral, 0);
    const Expr k = with_value(derived.value - rest, integral, 1);
    const Expr scale = rational_form(1 / (1 - k));
    derived.value = with_like_terms_joined(distribute(scale, rest), derived.x);
    return settle(derived, integral, derived.value, [&](const Derived& part) { return is_right(part); });
}

/// A value that waits for an integral further up is checked when that is solved.
bool Search::is_right(const Derived& derived) const {
    return contains(derived.value, Fn::integral) ||
           is_antiderivative(derived.value, derived.f, derived.x, context_, derived.context);
}

}  // namespace antideriv::textbook
