#include <algorithm>

#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "logic/conditions.hpp"
#include "logic/facts.hpp"

namespace antideriv {
namespace {

constexpr long factoring_work = 100'000;

/// The claim that a value has one of these signs.
struct Claim {
    Expr value;
    Sign signs;
};

/// The same claim about the factors whose signs are open.
Claim without_settled_factors(const Claim& claim, const Context& context) {
    const Expr factored = attempt(factoring_work, [&] {
                              Ring ring{claim.value};
                              return MaybeExpr(factored_quotient(ring, ring(claim.value)));
                          }).value_or(claim.value);
    const bool is_about_zero = claim.signs == Sign::zero || claim.signs == Sign::nonzero;
    Claim rest{1, claim.signs};
    for (const Expr& factor : factors_of(factored)) {
        const Sign sign = sign_of(factor, context);
        if (sign == Sign::positive || sign == Sign::negative) {
            rest.signs = rest.signs * sign;
        } else if (!is_about_zero || sign != Sign::nonzero) {
            const bool shares_zeros = is_about_zero && factor.exponent().is_number() && factor.exponent().number() > 0;
            rest.value *= shares_zeros ? factor.base() : factor;
        }
    }
    return rest;
}

/// As people write it: solved for a lone symbol, and otherwise with no minus on either side.
Expr written_relation(Claim claim) {
    const Exprs symbols = symbols_of(claim.value);
    if (const auto line = symbols.size() == 1 ? as_linear(claim.value, symbols[0]) : std::nullopt) {
        const Sign slope = sign_of(line->slope, Context{});
        if (slope == Sign::positive || slope == Sign::negative) {
            return call(relation_claiming(claim.signs * slope),
                        {symbols[0], distribute(-1 / line->slope, line->constant)});
        }
    }
    const auto is_added = [](const Expr& term) { return !is_constant(term) && numeric_factor(term).sign() > 0; };
    if (std::none_of(terms_of(claim.value).begin(), terms_of(claim.value).end(), is_added)) {
        claim = {negate_terms(claim.value), claim.signs * Sign::negative};
    }
    Exprs left;
    Exprs right;
    for (const Expr& term : terms_of(claim.value)) is_added(term) ? left.push_back(term) : right.push_back(-term);
    return call(relation_claiming(claim.signs), {sum(left), sum(right)});
}

Expr simplify_relation(const Expr& relation, const Context& context) {
    if (is_infinite(relation[0]) || is_infinite(relation[1]) || is_constant(relation)) return relation;
    Claim claim = without_settled_factors({difference_of(relation), claimed_sign(relation.function())}, context);
    const Sign possible = sign_of(claim.value, context);
    if (implies(possible, claim.signs)) return truth(true);
    if (!allows(possible, claim.signs)) return truth(false);
    // Where u >= 0, u != 0 says u > 0.
    if (possible != Sign::unknown) claim.signs = claim.signs & possible;
    return written_relation(claim);
}

/// Each condition is simplified where the others hold, until none changes.
Expr simplify_conjunction(Exprs conditions, const Context& context) {
    constexpr int most_passes = 3;
    bool changed = true;
    for (int pass = 0; changed && pass < most_passes; ++pass) {
        changed = false;
        for (Expr& condition : conditions) {
            const Expr own = std::exchange(condition, truth(true));
            const auto others = assuming(context, all_of(conditions));
            if (!others) return truth(false);
            condition = simplify_condition(own, *others);
            changed = changed || condition != own;
        }
    }
    return all_of(conditions);
}

}  // namespace

Expr simplify_condition(const Expr& condition, const Context& context) {
    if (const auto known = decide(condition, context)) return truth(*known);
    if (is_relation(condition)) return simplify_relation(condition, context);
    if (condition.is(Fn::logical_and)) return simplify_conjunction(conjuncts(condition), context);
    if (condition.is(Fn::logical_or)) return negation(simplify_conjunction(conjuncts(negation(condition)), context));
    return condition;
}

}  // namespace antideriv
