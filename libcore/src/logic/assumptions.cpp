#include <algorithm>

#include "antideriv/io.hpp"
#include "context/attachments.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "logic/conditions.hpp"
#include "logic/facts.hpp"

namespace antideriv {
namespace {

constexpr std::pair<Fn, Sign> claims[] = {{Fn::equal, Sign::zero},       {Fn::not_equal, Sign::nonzero},
                                          {Fn::less, Sign::negative},    {Fn::less_equal, Sign::nonpositive},
                                          {Fn::greater, Sign::positive}, {Fn::greater_equal, Sign::nonnegative}};

Expr difference(const Expr& a, const Expr& b) { return a + negate_terms(b); }

/// The same relation as u > 0, u >= 0, u = 0 or u != 0.
Expr against_zero(const Expr& relation) {
    if (!is_relation(relation)) return relation;
    const Fn head = relation.function();
    if (head != Fn::less && head != Fn::less_equal) return call(head, {difference(relation[0], relation[1]), 0});
    return call(head == Fn::less ? Fn::greater : Fn::greater_equal, {difference(relation[1], relation[0]), 0});
}

/// c - k*|u| > 0 and c - k*u^2 > 0 bound a real u on both sides.
void add_two_sided_bounds(const Expr& value, Sign sign, std::vector<Fact>& facts) {
    if (!implies(sign, Sign::nonnegative) || !value.is_sum()) return;
    for (const Expr& term : value.operands()) {
        const Expr size = without_numeric_factor(term);
        const bool is_square = size.exponent() == 2;
        if (numeric_factor(term).sign() > 0 || (!size.is(Fn::abs) && !is_square)) continue;
        const Expr limit = distribute(Number(-1) / numeric_factor(term), value - term);
        if ((is_square && !limit.is_number()) || !is_real(size[0], Context{})) continue;
        const Expr bound = is_square ? sqrt(limit) : limit;
        const Sign gap = sign == Sign::positive ? sign : Sign::nonnegative;
        facts.push_back({difference(bound, size[0]), gap});
        facts.push_back({bound + size[0], gap});
    }
}

void record(Assumptions& assumptions, const Expr& relation) {
    (is_relation(relation) ? assumptions.relations : assumptions.others).push_back(relation);
    if (!is_relation(relation)) return;
    const Sign sign = claimed_sign(relation.function());
    // Unlike the other relations, u != 0 does not say that u is real.
    if (sign == Sign::nonzero && !is_real(relation[0], Context{})) return;
    const Expr value = multiply_out(relation[0]);
    assumptions.facts.push_back({value, sign});
    if (value != relation[0]) assumptions.facts.push_back({relation[0], sign});
    add_two_sided_bounds(value, sign, assumptions.facts);
}

/// False if the condition is proved to contradict the context.
bool add_assumption(Context& context, const Expr& condition) {
    for (const Expr& part : conjuncts(condition)) {
        if (decide(part, context) == false) return false;
        if (is_relation(part) && (is_infinite(part[0]) || is_infinite(part[1]))) continue;
        const Expr normal = against_zero(part);
        const Exprs known = assumed_conditions(context);
        if (std::find(known.begin(), known.end(), normal) != known.end()) continue;
        record(Attachments::edit<Assumptions>(context), normal);
    }
    return true;
}

}  // namespace

Sign claimed_sign(Fn relation) {
    return std::find_if(std::begin(claims), std::end(claims), [&](const auto& c) { return c.first == relation; })
        ->second;
}

Fn relation_claiming(Sign signs) {
    return std::find_if(std::begin(claims), std::end(claims), [&](const auto& c) { return c.second == signs; })->first;
}

void Context::assume(const Expr& relation) {
    Context extended = *this;
    for (const Expr& item : items_of(relation)) {
        if (!is_written_as_condition(item)) {
            throw Error(Error::Cause::input, "an assumption must be a relation such as a > 0, not " + to_string(item));
        }
        const Expr condition = as_condition(item);
        if (add_assumption(extended, condition)) continue;
        const char* reason = assuming(Context{}, condition) ? " contradicts the earlier assumptions" : " is never true";
        throw Error(Error::Cause::input, "the assumption " + to_string(item) + reason);
    }
    *this = std::move(extended);
}

std::optional<Context> assuming(Context context, const Expr& condition) {
    return add_assumption(context, condition) ? std::optional(std::move(context)) : std::nullopt;
}

bool forget(Context& context, const Expr& relation) {
    const Expr normal = against_zero(as_condition(relation));
    const Exprs known = assumed_conditions(context);
    if (std::find(known.begin(), known.end(), normal) == known.end()) return false;
    Assumptions kept;
    for (const Expr& condition : known) {
        if (condition != normal) record(kept, condition);
    }
    Attachments::edit<Assumptions>(context) = std::move(kept);
    return true;
}

Exprs assumed_conditions(const Context& context) {
    const auto* assumptions = Attachments::find<Assumptions>(context);
    if (assumptions == nullptr) return {};
    Exprs all = assumptions->relations;
    all.insert(all.end(), assumptions->others.begin(), assumptions->others.end());
    return all;
}

Operands assumed_relations(const Context& context) {
    const auto* assumptions = Attachments::find<Assumptions>(context);
    return assumptions != nullptr ? Operands(assumptions->relations) : Operands();
}

bool admits(const Context& context, const Replacements& point) {
    return attempt([&] {
        Exprs open;
        for (const Expr& relation : assumed_conditions(context)) {
            const Expr instance = substitute(relation, point);
            const std::optional<bool> holds = decide(instance, context);
            if (holds == false) return false;
            if (!holds && !is_constant(instance)) open.push_back(instance);
        }
        // They may leave no value for another symbol, as y > -b and y < b do at b = -1.
        if (open.size() < 2) return true;
        Context narrowed = context;
        return std::ranges::all_of(open, [&](const Expr& instance) { return add_assumption(narrowed, instance); });
    });
}

}  // namespace antideriv
