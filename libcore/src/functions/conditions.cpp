// Relations, `and`, `or`, integer and noninteger. As a ball, true is 1, false is 0, and undecided is [0, 1].
#include "logic/conditions.hpp"

#include <algorithm>

#include "functions/families.hpp"
#include "numeric/program.hpp"

namespace antideriv::functions {
namespace {

void set_truth(Ball& value, bool is_true, bool is_false) {
    acb_set_si(raw(value), is_true ? 1 : 0);
    if (!is_true && !is_false) arb_unit_interval(acb_realref(raw(value)));
}

template <bool wants_equal>
void equality(Ball& value, Balls a, const Expr& /*call*/, long /*precision*/) {
    const bool same = acb_eq(raw(a[0]), raw(a[1])) != 0;
    const bool differ = acb_ne(raw(a[0]), raw(a[1])) != 0;
    set_truth(value, wants_equal ? same : differ, wants_equal ? differ : same);
}

/// An inequality of values that are not real stays undecided.
template <auto holds, auto fails>
void inequality(Ball& value, Balls a, const Expr& /*call*/, long /*precision*/) {
    const bool are_real = a[0].is_real() && a[1].is_real();
    arb_srcptr left = acb_realref(raw(a[0]));
    arb_srcptr right = acb_realref(raw(a[1]));
    set_truth(value, are_real && holds(left, right) != 0, are_real && fails(left, right) != 0);
}

template <bool wants_integer>
void integrality(Ball& value, Balls a, const Expr& /*call*/, long /*precision*/) {
    const bool whole = acb_is_int(raw(a[0])) != 0;
    const bool broken = acb_contains_int(raw(a[0])) == 0;
    set_truth(value, wants_integer ? whole : broken, wants_integer ? broken : whole);
}

template <Fn connective>
void connect(Ball& value, Balls a, const Expr& /*call*/, long /*precision*/) {
    const auto is_true = [](const Ball& b) { return acb_is_one(raw(b)) != 0; };
    const auto is_false = [](const Ball& b) { return acb_is_zero(raw(b)) != 0; };
    if (connective == Fn::logical_and) {
        return set_truth(value, std::all_of(a.begin(), a.end(), is_true), std::any_of(a.begin(), a.end(), is_false));
    }
    set_truth(value, std::any_of(a.begin(), a.end(), is_true), std::all_of(a.begin(), a.end(), is_false));
}

/// Nested calls are merged, and repeated and settled operands are dropped.
template <Fn connective>
MaybeExpr flattened(Operands a) {
    constexpr bool neutral = connective == Fn::logical_and;
    Exprs kept;
    for (const Expr& given : a) {
        const Expr condition = as_condition(given);
        for (const Expr& part : condition.is(connective) ? condition.operands() : Operands(&condition, 1)) {
            const std::optional<bool> known = is_constant(part) ? decide(part, Context{}) : std::nullopt;
            if (known == !neutral) return truth(!neutral);
            if (!known && std::find(kept.begin(), kept.end(), part) == kept.end()) kept.push_back(part);
        }
    }
    if (kept.size() == 1) return kept[0];
    if (std::equal(kept.begin(), kept.end(), a.begin(), a.end())) return std::nullopt;
    return call(connective, kept);
}

FunctionInfo condition(Family family, FunctionInfo names, int arguments, decltype(FunctionInfo::evaluate) evaluate,
                       decltype(FunctionInfo::special_value) special_value = nullptr) {
    names.min_arguments = arguments;
    names.max_arguments = arguments > 0 ? arguments : INT32_MAX;
    names.function_class = FunctionClass::structure;
    names.analyticity = Analyticity::piecewise;
    names.special_value = special_value;
    names.evaluate = evaluate;
    names.traits.family = family;
    if (arguments == 2) names.traits.singularities = [](Operands a) { return Exprs{a[0] - a[1]}; };
    return names;
}

}  // namespace

Entries conditions() {
    using enum Family;
    return {
        condition(relation, {Fn::equal, "=", "Eq", "Equal", "Eq", "=", "=="}, 2, equality<true>),
        condition(relation, {Fn::not_equal, "!=", "Ne", "Unequal", "Ne", "\\ne", "!="}, 2, equality<false>),
        condition(relation, {Fn::less, "<", "", "Less", "Lt", "<", "<"}, 2, inequality<arb_lt, arb_ge>),
        condition(relation, {Fn::less_equal, "<=", "", "LessEqual", "Le", "\\le", "<="}, 2, inequality<arb_le, arb_gt>),
        condition(relation, {Fn::greater, ">", "", "Greater", "Gt", ">", ">"}, 2, inequality<arb_gt, arb_le>),
        condition(relation, {Fn::greater_equal, ">=", "", "GreaterEqual", "Ge", "\\ge", ">="}, 2,
                  inequality<arb_ge, arb_lt>),
        condition(logic, {Fn::logical_and, "and", "", "", "And", "\\land", "&&"}, 0, connect<Fn::logical_and>,
                  flattened<Fn::logical_and>),
        condition(logic, {Fn::logical_or, "or", "", "", "Or", "\\lor", "||"}, 0, connect<Fn::logical_or>,
                  flattened<Fn::logical_or>),
        condition(logic, {Fn::integer, "integer", "", "", "", "\\in"}, 1, integrality<true>),
        condition(logic, {Fn::noninteger, "noninteger", "", "", "", "\\notin"}, 1, integrality<false>),
    };
}

}  // namespace antideriv::functions
