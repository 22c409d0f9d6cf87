#include <algorithm>

#include "antideriv/io.hpp"
#include "context/attachments.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "logic/facts.hpp"

namespace antideriv {
namespace {

/// The signs of left - right for which the relation holds.
Sign claimed_sign(Fn relation) {
    switch (relation) {
        case Fn::equal: return Sign::zero;
        case Fn::not_equal: return Sign::nonzero;
        case Fn::less: return Sign::negative;
        case Fn::less_equal: return Sign::nonpositive;
        case Fn::greater: return Sign::positive;
        default: return Sign::nonnegative;
    }
}

Expr difference(const Expr& a, const Expr& b) { return a + negate_terms(b); }

/// The same relation as u > 0, u >= 0, u = 0 or u != 0.
Expr against_zero(const Expr& relation) {
    if (!is_relation(relation)) {
        throw Error(Error::Cause::input, "an assumption must be a relation such as a > 0, not " + to_string(relation));
    }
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
    assumptions.relations.push_back(relation);
    const Sign sign = claimed_sign(relation.function());
    // Unlike the other relations, u != 0 does not say that u is real.
    if (sign == Sign::nonzero && !is_real(relation[0], Context{})) return;
    const Expr value = multiply_out(relation[0]);
    assumptions.facts.push_back({value, sign});
    if (value != relation[0]) assumptions.facts.push_back({relation[0], sign});
    add_two_sided_bounds(value, sign, assumptions.facts);
}

}  // namespace

void Context::assume(const Expr& relation) {
    if (relation.is(Fn::list)) {
        Context extended = *this;
        for (const Expr& item : relation.operands()) extended.assume(item);
        *this = std::move(extended);
        return;
    }
    const Expr normal = against_zero(relation);
    if (decide(normal, *this) == false) {
        const char* reason = is_constant(normal) || decide(normal, Context{}) == false
                                 ? " is never true"
                                 : " contradicts the earlier assumptions";
        throw Error(Error::Cause::input, "the assumption " + to_string(relation) + reason);
    }
    const Operands known = assumed_relations(*this);
    if (std::find(known.begin(), known.end(), normal) != known.end()) return;
    record(Attachments::edit<Assumptions>(*this), normal);
}

bool forget(Context& context, const Expr& relation) {
    const Expr normal = against_zero(relation);
    Assumptions kept;
    for (const Expr& known : assumed_relations(context)) {
        if (known != normal) record(kept, known);
    }
    if (kept.relations.size() == assumed_relations(context).size()) return false;
    Attachments::edit<Assumptions>(context) = std::move(kept);
    return true;
}

Operands assumed_relations(const Context& context) {
    const auto* assumptions = Attachments::find<Assumptions>(context);
    return assumptions != nullptr ? Operands(assumptions->relations) : Operands();
}

std::optional<bool> decide(const Expr& relation, const Context& context) {
    if (!is_relation(relation)) return std::nullopt;
    const Sign sign = sign_of(difference(relation[0], relation[1]), context);
    const Sign claim = claimed_sign(relation.function());
    if (implies(sign, claim)) return true;
    if (!allows(sign, claim)) return false;
    return std::nullopt;
}

bool admits(const Context& context, const Replacements& point) {
    const Operands relations = assumed_relations(context);
    return std::all_of(relations.begin(), relations.end(), [&](const Expr& relation) {
        return attempt([&] { return decide(substitute(relation, point), context) != false; });
    });
}

}  // namespace antideriv
