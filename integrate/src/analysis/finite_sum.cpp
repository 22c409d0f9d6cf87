#include "analysis/finite_sum.hpp"

#include <algorithm>
#include <map>

#include "analysis/gosper.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "definite/mellin/hypergeometric/lowering.hpp"
#include "expr/pfq.hpp"
#include "logic/conditions.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"

namespace antideriv::analysis {
namespace {

constexpr int checked_sums = 6;

/// T(high + 1) - T(low), where T(high + 1) is T(high) + term(high): the term need have no value beyond the limits.
MaybeExpr by_gosper(const Sum& s, const Context& context) {
    const MaybeExpr ratio = term_ratio(s.term, s.k);
    const MaybeExpr multiplier = ratio ? gosper_multiplier(*ratio, s.k) : std::nullopt;
    if (!multiplier) return std::nullopt;
    Expr rational = 1;
    for (const Expr& part : factors_of(s.term)) rational *= is_rational_in(part, s.k) ? part : 1;
    Exprs divisors;
    const auto at = [&](const Expr& r, const Expr& place) {
        const Expr cofactor = rational_form(r * rational);
        divisors.push_back(substitute(split_quotient(cofactor).denominator, s.k, place));
        return factor(substitute(cofactor, s.k, place)) * substitute(s.term / rational, s.k, place);
    };
    const Expr value = at(*multiplier + 1, s.high) - at(*multiplier, s.low);
    for (const Expr& divisor : divisors) rely_on_nonzero(divisor, context);
    return value;
}

/// The sum of 1/(k + a)^(j + 1) is a difference of polygamma functions.
MaybeExpr by_polygamma(const Sum& s) {
    const auto [c, power] = split_factors(s.term, s.k);
    const int j = -power.exponent().to_int().value_or(0) - 1;
    const auto line = as_linear(power.base(), s.k);
    if (j < 0 || !line) return std::nullopt;
    const Expr a = line->constant / line->slope;
    if (!a.is_number()) return std::nullopt;
    return distribute(c * pow(-1, j) / (call(Fn::factorial, {j}) * pow(line->slope, j + 1)),
                      call(Fn::polygamma, {j, s.high + 1 + a}) - call(Fn::polygamma, {j, s.low + a}));
}

/// A term that vanishes beyond the upper limit, as binomial(n, k) does, makes a pFq that may have a name.
MaybeExpr as_terminating_series(const Sum& s, const Context& context) {
    const MaybeExpr ratio = term_ratio(s.term, s.k);
    if (!ratio) return std::nullopt;
    const Expr factored = factor(substitute(*ratio, s.k, s.k + s.low) * (s.k + 1));
    Exprs upper;
    Exprs lower;
    Expr z = split_factors(factored, s.k).free;
    for (const Expr& part : factors_of(factored)) {
        if (free_of(part, s.k)) continue;
        const auto line = as_linear(part.base(), s.k);
        const int exponent = part.exponent().to_int().value_or(0);
        if (!line || exponent == 0) return std::nullopt;
        Exprs& side = exponent > 0 ? upper : lower;
        side.insert(side.end(), std::abs(exponent), expand(line->constant / line->slope));
        z *= pow(line->slope, exponent);
    }
    if (!is_among(upper, expand(s.low - s.high))) return std::nullopt;
    const Expr value = mellin::with_named_series(pfq(upper, lower, z), context);
    return contains(value, Fn::hypergeometric) ? std::nullopt : MaybeExpr(substitute(s.term, s.k, s.low) * value);
}

/// For a term that is a product.
MaybeExpr of_one_kind(const Sum& s, const Context& context) {
    if (MaybeExpr value = attempt([&] { return by_gosper(s, context); })) return value;
    if (!is_rational_in(s.term, s.k)) {
        const bool starts_late = substitute(s.term, s.k, s.low).is_zero();
        return as_terminating_series({s.term, s.k, s.low + (starts_late ? 1 : 0), s.high}, context);
    }
    const Expr fractions = partfrac(s.term, s.k);
    Exprs values;
    for (const Expr& term : terms_of(fractions)) {
        const Sum part{term, s.k, s.low, s.high};
        const MaybeExpr value = is_polynomial_in(term, s.k) ? by_gosper(part, context) : by_polygamma(part);
        if (!value) return std::nullopt;
        values.push_back(*value);
    }
    return sum(values);
}

/// Of gamma functions whose arguments differ by integers, only the one with the largest is left.
Expr with_common_gammas(const Expr& term, const Expr& k) {
    const Expr plain = in_gamma_functions(term, k);
    const Exprs gammas = collect(plain, [&](const Expr& u) { return u.is(Fn::gamma) && !free_of(u, k); });
    Replacements raised;
    for (const Expr& g : gammas) {
        int shift = 0;
        for (const Expr& other : gammas) shift = std::max(shift, expand(other[0] - g[0]).to_int().value_or(0));
        Expr value = call(Fn::gamma, {g[0] + shift});
        for (int j = 0; j < shift; ++j) value /= g[0] + j;
        raised.emplace_back(g, value);
    }
    return substitute(plain, raised);
}

/// Terms that differ by a rational factor are summed together.
MaybeExpr closed_form(const Sum& s, const Context& context) {
    const Expr expanded = multiply_out(s.term, s.k);
    std::map<Expr, Expr, ExprLess> cofactors;
    for (const Expr& term : terms_of(expanded)) {
        Expr kind = 1;
        for (const Expr& part : factors_of(term)) kind *= is_rational_in(part, s.k) ? 1 : part;
        cofactors[kind] += term / kind;
    }
    Exprs values;
    for (const auto& [kind, cofactor] : cofactors) {
        const MaybeExpr value = of_one_kind({rational_form(cofactor) * kind, s.k, s.low, s.high}, context);
        if (!value) return by_gosper({factor(with_common_gammas(s.term, s.k)), s.k, s.low, s.high}, context);
        values.push_back(*value);
    }
    return sum(values);
}

/// With sines and cosines as exponentials.
MaybeExpr closed_form_of_waves(const Sum& s, const Context& context) {
    const auto is_wave = [&](const Expr& u) { return (u.is(Fn::sin) || u.is(Fn::cos)) && !free_of(u, s.k); };
    if (!contains(s.term, is_wave)) return closed_form(s, context);
    return closed_form({exponentialize(s.term), s.k, s.low, s.high}, context);
}

enum class ShortSums { agree, disagree, meet_poles };

/// Compares the formula with the terms when small integers are put into the limits.
ShortSums compare_short_sums(const Sum& s, const Expr& value, const Expr& condition, const Context& context) {
    const Exprs symbols = symbols_of(list(Exprs{s.low, s.high}));
    bool is_compared = false;
    bool has_pole = false;
    for (int n = 0; n < checked_sums; ++n) {
        Replacements point;
        for (const Expr& u : symbols) point.emplace_back(u, free_of(s.low, u) ? n + std::ssize(point) : 1);
        const int count = substitute(s.high - s.low + 1, point).to_int().value_or(0);
        if (count < 1 || count > checked_sums * checked_sums || !admits(context, point)) continue;
        if (!attempt([&] { return decide(substitute(condition, point), context) != false; })) continue;
        const MaybeExpr direct = attempt([&] {
            return MaybeExpr(first_terms({substitute(s.term, point), s.k, substitute(s.low, point), 0}, count));
        });
        (direct ? is_compared : has_pole) = true;
        if (!direct) continue;
        const Expr gap = value - *direct;
        if (!attempt([&] { return apparent_zero_test(substitute(gap, point), context) != ZeroTest::nonzero; }))
            return ShortSums::disagree;
    }
    return has_pole && !is_compared ? ShortSums::meet_poles : ShortSums::agree;
}

}  // namespace

Expr first_terms(const Sum& problem, int count) {
    Exprs terms;
    for (int j = 0; j < count; ++j) terms.push_back(substitute(problem.term, problem.k, problem.low + j));
    return sum(terms);
}

Result finite_sum(const Sum& problem, const Context& context) {
    const Provisos provisos;
    const MaybeExpr value = attempt([&] { return closed_form_of_waves(problem, provisos.listening(context)); });
    if (!value) return unsolved("no closed form was found");
    const Expr is_forward = call(Fn::greater_equal, {problem.high, problem.low});
    const Context forward = assuming(context, is_forward).value_or(context);
    Result result = solved(*value, "Gosper");
    for (const Expr& u : provisos.nonzero()) require_nonzero(result, u, forward);
    const ShortSums verdict = compare_short_sums(problem, *value, all_of(result.conditions), context);
    if (verdict == ShortSums::disagree) return refuted();
    if (verdict == ShortSums::meet_poles) return unsolved("a term between the limits has no value");
    result.answer = shortened(*value);
    return result;
}

}  // namespace antideriv::analysis
