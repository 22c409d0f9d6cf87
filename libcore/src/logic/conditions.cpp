// Building conditions, and deciding them.
#include "logic/conditions.hpp"

#include <algorithm>

#include "antideriv/io.hpp"
#include "context/attachments.hpp"
#include "context/budget.hpp"
#include "logic/facts.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

bool is_named(const Expr& e, std::initializer_list<std::string_view> names) {
    return std::find(names.begin(), names.end(), e.name()) != names.end();
}

MaybeExpr spelled_condition(const Expr& e) {
    if (is_condition(e)) return e;
    if (e.is_symbol() && is_named(e, {"true", "True", "false", "False"})) return truth(is_named(e, {"true", "True"}));
    if (e.is(Fn::user) && e.operands().size() == 1 && is_named(e, {"integer", "noninteger"})) {
        return call(e.name() == "integer" ? Fn::integer : Fn::noninteger, e.operands());
    }
    // The script writes these as calls.
    const bool is_pair = e.is(Fn::user) && e.operands().size() == 2;
    if (is_pair && is_named(e, {"equal", "notequal"}))
        return call(e.name() == "equal" ? Fn::equal : Fn::not_equal, e.operands());
    if (!e.is(Fn::list) && !(e.is(Fn::user) && is_named(e, {"and", "or", "not"}))) return std::nullopt;
    if (!std::all_of(e.operands().begin(), e.operands().end(), is_written_as_condition)) return std::nullopt;
    return e.name() == "or"    ? any_of(e.operands())
           : e.name() == "not" ? negation(all_of(e.operands()))
                               : all_of(e.operands());
}

/// The enclosure of a condition without symbols is exactly 1 or 0 once the precision suffices.
std::optional<bool> decide_by_balls(const Expr& condition) {
    if (!is_constant(condition) || contains(condition, Fn::user) || contains(condition, Fn::integral)) return {};
    const Ball value = evaluate(condition, {}, 256);
    if (!value.is_finite() || (value.contains_zero() && value.magnitude() > 0)) return std::nullopt;
    return !value.contains_zero();
}

std::optional<bool> decide_relation(const Expr& relation, const Context& context) {
    const Sign sign = relation[0] == relation[1] ? Sign::zero : sign_of(difference_of(relation), context);
    const Sign claim = claimed_sign(relation.function());
    if (implies(sign, claim)) return true;
    if (!allows(sign, claim)) return false;
    return decide_by_balls(relation);
}

std::optional<bool> decide_integer(const Expr& u, const Context& context) {
    if (is_integer_valued(u, context)) return true;
    const Expr expanded = multiply_out(u);
    const Expr& first = terms_of(expanded)[0];
    if (first.is_number() && is_integer_valued(expanded - first, context)) return false;
    for (const Expr& known : assumed_conditions(context)) {
        if (!known.is(Fn::noninteger)) continue;
        if (is_integer_valued(u - known[0], context) || is_integer_valued(u + known[0], context)) return false;
    }
    return decide_by_balls(call(Fn::integer, {u}));
}

/// Whether all the conditions hold. Each is decided where the earlier ones do.
std::optional<bool> decide_all(Operands conditions, Context context) {
    bool is_proved = true;
    for (const Expr& condition : conditions) {
        const std::optional<bool> known = decide(condition, context);
        if (known == false) return false;
        if (known == true) continue;
        is_proved = false;
        auto narrowed = assuming(context, condition);
        if (!narrowed) return false;
        context = *std::move(narrowed);
    }
    return is_proved ? std::optional(true) : std::nullopt;
}

std::optional<bool> opposite(std::optional<bool> known) { return known ? std::optional(!*known) : std::nullopt; }

/// The verdict that all the assumed alternatives share, for the first such assumption on its symbols.
std::optional<bool> decide_by_alternatives(const Expr& condition, const Context& context) {
    const auto* assumptions = Attachments::find<Assumptions>(context);
    if (assumptions == nullptr) return std::nullopt;
    for (const Expr& alternatives : assumptions->others) {
        const auto is_concerned = [&](const Expr& symbol) { return !free_of(alternatives, symbol); };
        if (!alternatives.is(Fn::logical_or) || std::ranges::none_of(symbols_of(condition), is_concerned)) continue;
        Context rest = context;
        forget(rest, alternatives);
        std::optional<bool> shared;
        for (const Expr& alternative : alternatives.operands()) {
            const auto narrowed = assuming(rest, alternative);
            if (!narrowed) continue;
            const std::optional<bool> known = decide(condition, *narrowed);
            if (!known || (shared && shared != known)) return std::nullopt;
            shared = known;
        }
        return shared;
    }
    return std::nullopt;
}

}  // namespace

bool is_written_as_condition(const Expr& e) { return spelled_condition(e).has_value(); }

Expr as_condition(const Expr& e) {
    if (auto condition = spelled_condition(e)) return *std::move(condition);
    throw Error(Error::Cause::input, to_string(e) + " is not a condition, such as a > 0 or integer(n)");
}

Expr negation(const Expr& condition) {
    if (is_relation(condition)) {
        const auto others =
            static_cast<unsigned>(Sign::real) & ~static_cast<unsigned>(claimed_sign(condition.function()));
        return call(relation_claiming(static_cast<Sign>(others)), condition.operands());
    }
    if (condition.is(Fn::integer)) return call(Fn::noninteger, condition.operands());
    if (condition.is(Fn::noninteger)) return call(Fn::integer, condition.operands());
    if (!is_condition(condition)) return negation(as_condition(condition));
    Exprs denied;
    for (const Expr& part : condition.operands()) denied.push_back(negation(part));
    return condition.is(Fn::logical_and) ? any_of(denied) : all_of(denied);
}

Exprs conjuncts(const Expr& condition) {
    if (!condition.is(Fn::logical_and)) return {condition};
    return {condition.operands().begin(), condition.operands().end()};
}

std::optional<bool> decide(const Expr& condition, const Context& context) {
    if (!is_condition(condition)) return std::nullopt;
    checkpoint();
    if (const auto settled = truth_value(condition)) return settled;
    if (condition.is(Fn::logical_and)) return decide_all(condition.operands(), context);
    if (condition.is(Fn::logical_or)) return opposite(decide(negation(condition), context));
    const std::optional<bool> known = is_relation(condition)      ? decide_relation(condition, context)
                                      : condition.is(Fn::integer) ? decide_integer(condition[0], context)
                                                                  : opposite(decide_integer(condition[0], context));
    return known || is_constant(condition) ? known : decide_by_alternatives(condition, context);
}

}  // namespace antideriv
