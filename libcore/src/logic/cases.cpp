#include "logic/cases.hpp"

#include "context/budget.hpp"
#include "expr/cost.hpp"
#include "expr/function_info.hpp"
#include "logic/facts.hpp"

namespace antideriv {
namespace {

/// An innermost piecewise call that is in no binder's scope.
MaybeExpr innermost_piecewise(const Expr& e) {
    if (!contains(e, Fn::piecewise) || is_in(e, Family::binder)) return std::nullopt;
    // A value may be undefined outside its case, so a call is opened before its values.
    if (e.is(Fn::piecewise)) {
        for (const Expr& item : e.operands()) {
            if (auto inner = innermost_piecewise(item[1])) return inner;
        }
        return e;
    }
    for (const Expr& operand : e.operands()) {
        if (auto inner = innermost_piecewise(operand)) return inner;
    }
    return std::nullopt;
}

void add_flat_cases(const Expr& e, const Expr& so_far, const Context& context, std::vector<Case>& found) {
    const MaybeExpr inner = innermost_piecewise(e);
    if (!inner) return found.push_back({e, so_far});
    for (const auto& [value, condition] : exclusive_cases(*inner, context)) {
        const auto narrowed = assuming(context, condition);
        const MaybeExpr instance =
            narrowed ? attempt([&, v = value] { return MaybeExpr(substitute(e, *inner, v)); }) : std::nullopt;
        if (instance) add_flat_cases(*instance, all_of(Exprs{so_far, condition}), *narrowed, found);
    }
}

/// 1 where the condition holds and 0 where it does not, but for the boundary.
MaybeExpr indicator(const Expr& condition) {
    if (condition.is(Fn::integer) || condition.is(Fn::noninteger)) return std::nullopt;
    if (condition.is(Fn::equal) || condition.is(Fn::not_equal)) return std::nullopt;
    if (is_relation(condition)) {
        const Expr u = difference_of(condition);
        return call(Fn::unit_step, {allows(claimed_sign(condition.function()), Sign::positive) ? u : negate_terms(u)});
    }
    const bool needs_all = condition.is(Fn::logical_and);
    Expr all = 1;
    for (const Expr& part : condition.operands()) {
        const MaybeExpr step = indicator(needs_all ? part : negation(part));
        if (!step) return std::nullopt;
        all *= *step;
    }
    return needs_all ? all : 1 - all;
}

}  // namespace

Expr piecewise(std::span<const Case> cases) {
    Exprs items;
    for (const auto& [value, condition] : cases) items.push_back(list(Exprs{value, condition}));
    return call(Fn::piecewise, items);
}

std::vector<Case> cases_of(const Expr& e) {
    if (!e.is(Fn::piecewise)) return {{e, truth(true)}};
    std::vector<Case> cases;
    for (const Expr& item : e.operands()) cases.push_back({item[0], item[1]});
    return cases;
}

std::vector<Case> exclusive_cases(const Expr& e, const Context& context) {
    std::vector<Case> cases;
    Expr remaining = truth(true);
    for (const auto& [value, condition] : cases_of(e)) {
        const Expr own = simplify_condition(all_of(Exprs{remaining, condition}), context);
        if (truth_value(own) != false) cases.push_back({value, own});
        remaining = all_of(Exprs{remaining, negation(condition)});
    }
    return cases;
}

Expr simplify_cases(const Expr& e, const Context& context) {
    std::vector<Case> kept;
    std::optional<Context> remaining = context;
    for (const auto& [value, condition] : cases_of(e)) {
        const Expr shorter = simplify_condition(condition, *remaining);
        // Narrowing x >= 1 to x > 1, where x = 1 has been dealt with, would not make it shorter.
        const bool is_shorter = truth_value(shorter) || !is_relation(condition) || !is_relation(shorter);
        kept.push_back({value, is_shorter ? shorter : simplify_condition(condition, context)});
        remaining = assuming(*remaining, negation(condition));
        if (!remaining) break;
    }
    return piecewise(kept);
}

Expr with_cases_outside(const Expr& e, const Context& context) {
    if (!contains(e, Fn::piecewise)) return e;
    std::vector<Case> found;
    add_flat_cases(e, truth(true), context, found);
    return simplify_cases(piecewise(found), context);
}

Expr signs_as_cases(const Expr& e, const Expr& x, const Context& context) {
    return map_bottom_up(e, [&](const Expr& part) {
        if (!is_in(part, Family::sign) || free_of(part, x) || !is_real(part[0], context)) return part;
        const Expr& u = part[0];
        const Expr above = call(Fn::greater, {u, 0});
        if (part.is(Fn::abs)) return piecewise(std::vector<Case>{{u, above}, {negate_terms(u), truth(true)}});
        if (part.is(Fn::unit_step)) return piecewise(std::vector<Case>{{1, above}, {0, truth(true)}});
        return piecewise(std::vector<Case>{{1, above}, {-1, call(Fn::less, {u, 0})}, {0, truth(true)}});
    });
}

Expr cases_as_steps(const Expr& e) {
    if (!contains(e, Fn::piecewise)) return e;
    return map_bottom_up(e, [](const Expr& part) {
        if (!part.is(Fn::piecewise)) return part;
        const std::vector<Case> cases = cases_of(part);
        Expr rest;
        for (auto item = cases.rbegin(); item != cases.rend(); ++item) {
            const MaybeExpr step = indicator(item->condition);
            if (!step) return part;
            rest = smaller(rest + *step * (item->value - rest), *step * item->value + (1 - *step) * rest);
        }
        return rest;
    });
}

}  // namespace antideriv
