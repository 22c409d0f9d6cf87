#include <algorithm>

#include "analysis/finite_sum.hpp"
#include "analysis/gosper.hpp"
#include "analysis/samples.hpp"
#include "antideriv/calculus.hpp"
#include "antideriv/io.hpp"
#include "complex_plane/cartesian.hpp"
#include "complex_plane/open_sign.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "definite/mellin/hypergeometric/lowering.hpp"
#include "logic/conditions.hpp"
#include "numeric/program.hpp"
#include "series/provisos.hpp"
#include "special_values/short_constants.hpp"
#include "sums/infinite_sum.hpp"
#include "sums/lerch.hpp"

namespace antideriv::analysis {
namespace {

constexpr int most_added_terms = 1000;

/// An integer, not proved to lie outside the limits, at which the term divides by zero.
MaybeExpr pole_in_range(const Sum& s, const Context& context) {
    const auto divides = [&](const Expr& u) {
        return u.exponent().to_int().value_or(0) < 0 && is_polynomial_in(u.base(), s.k);
    };
    for (const Expr& power : collect(s.term, divides)) {
        const Expr divisor = factor(power.base());
        for (const Expr& part : factors_of(divisor)) {
            const auto line = as_linear(part.base(), s.k);
            if (!line) continue;
            const Expr root = expand(-line->constant / line->slope);
            const bool is_outside = decide(call(Fn::less, {root, s.low}), context) == true ||
                                    decide(call(Fn::greater, {root, s.high}), context) == true;
            if (root.is_integer() && !is_outside) return root;
        }
    }
    return std::nullopt;
}

/// Whether the partial sums stay away from the value, by far more than their last terms.
bool partial_sums_miss(const Sum& s, const Expr& value, const Context& context) {
    constexpr int few = 32;
    constexpr int many = 128;
    constexpr long precision = 512;
    constexpr double longest_tail = 1000;
    const auto misses = [&](const Replacements& point) {
        const Sum at{substitute(s.term, point), s.k, substitute(s.low, point), s.high};
        const auto gap = [&](int count) {
            return evaluate(substitute(value, point) - first_terms(at, count), {}, precision);
        };
        const auto size = [&](int j) { return evaluate(substitute(at.term, s.k, at.low + j)).magnitude(); };
        const Ball last = gap(many);
        return last.is_finite() && !last.contains_zero() && last.magnitude() > gap(few).magnitude() * 0.9 &&
               last.magnitude() > longest_tail * (size(many) + size(many + 1));
    };
    return std::ranges::any_of(parameter_values(list(Exprs{s.term, s.low, value}), s.k, context),
                               [&](const Replacements& point) { return attempt([&] { return misses(point); }); });
}

/// By comparison with the harmonic series.
bool outweighs_harmonic_series(const Sum& s, const Context& context) {
    const Limit found = limit(s.k * s.term, s.k, constants::infinity(), Side::left, context);
    if (!found.is_finite()) return found.outcome == Limit::Outcome::infinite;
    rely_on_nonzero(found.value, context);
    return apparent_zero_test(found.value, context) == ZeroTest::nonzero;
}

/// c*(a + b*k)^-s, as Hurwitz's zeta function.
MaybeExpr as_zeta_series(const Sum& s, const Context& context) {
    const auto [c, power] = split_factors(s.term, s.k);
    const auto line = as_linear(power.base(), s.k);
    if (!line || is_constant(power.exponent()) || !free_of(power.exponent(), s.k)) return std::nullopt;
    const Expr a = expand(s.low + line->constant / line->slope);
    if (!is_positive(a, context) || !is_positive(line->slope, context)) return std::nullopt;
    if (known_sign(-power.exponent() - 1, context) <= 0) return std::nullopt;
    return c * pow(line->slope, power.exponent()) * hurwitz_sum(-power.exponent(), a);
}

/// binomial(a, k) = (-1)^k (-a)_k/k!, in which k only rises.
Expr with_rising_binomials(const Sum& s) {
    return map_bottom_up(s.term, [&](const Expr& u) {
        if (!u.is(Fn::binomial) || u[1] != s.k || !free_of(u[0], s.k) || u[0].is_integer()) return u;
        return pow(-1, s.k) * call(Fn::pochhammer, {-u[0], s.k}) / call(Fn::factorial, {s.k});
    });
}

MaybeExpr series_value(const Sum& s, const Context& context) {
    if (MaybeExpr value = as_zeta_series(s, context)) return value;
    if (MaybeExpr value = infinite_sum(in_gamma_functions(with_rising_binomials(s), s.k), s.k, s.low, context))
        return value;
    const Expr n = dummy_symbol({s.term, s.k, s.low});
    const Result partial = finite_sum({s.term, s.k, s.low, n}, context);
    if (!partial.answer) return std::nullopt;
    for (const Expr& condition : partial.conditions) rely_on_nonzero(condition[0], context);
    return finite_limit(*partial.answer, n, constants::infinity(), Side::left, context);
}

Result sum_to_infinity(const Sum& s, const Context& context) {
    const MaybeExpr found = attempt([&] { return series_value(s, context); });
    if (!found) {
        return outweighs_harmonic_series(s, context) ? divergent("its terms are too large")
                                                     : unsolved("no closed form was found");
    }
    const Expr named = in_short_constants(mellin::with_named_series(*found, context), context);
    const Expr value = shortened(looks_complex(s.term) ? named : real_if_possible(named, context));
    if (partial_sums_miss(s, value, context)) return refuted();
    Result result = solved(value, "series");
    const auto divides = [](const Expr& u) { return numeric_factor(u.exponent()).sign() < 0 && !is_exp(u); };
    for (const Expr& power : collect(value, divides)) require_nonzero(result, power.base(), context);
    return result;
}

Result any_sum(const Sum& s, const Context& context) {
    const auto [term, k, low, high] = s;
    if (infinite_sign(low) > 0 || infinite_sign(high) < 0) throw Error(Error::Cause::input, "the limits are reversed");
    if (is_infinite(low) && !is_infinite(high)) return any_sum({substitute(term, k, -k), k, -high, -low}, context);
    if (is_infinite(low)) {
        Result upper = any_sum({term, k, 0, high}, context);
        Result lower = upper.answer ? any_sum({term, k, low, -1}, context) : upper;
        if (!upper.answer || !lower.answer) return lower;
        upper.answer = shortened(*upper.answer + *lower.answer);
        for (const Expr& condition : lower.conditions) add_new(upper.conditions, condition);
        return upper;
    }
    const Expr count = is_infinite(high) ? high : expand(high - low + 1);
    if (count.is_integer() && count.number() <= most_added_terms) {
        return solved(first_terms(s, count.to_int().value_or(0)), "term by term");
    }
    const bool is_empty = !is_infinite(high) && decide(call(Fn::less, {high, low}), context) == true;
    if (term.is_zero() || is_empty) return solved(0, "term by term");
    const Context forward = assuming(context, call(Fn::greater_equal, {high, low})).value_or(context);
    if (const MaybeExpr pole = pole_in_range(s, forward)) {
        if (!is_constant(s.low) && !apparent_sign(s.low - *pole, context)) throw OpenSign{s.low - *pole};
        return unsolved("the term has no value at " + to_string(k) + " = " + to_string(*pole));
    }
    return is_infinite(high) ? sum_to_infinity(s, context) : finite_sum(s, context);
}

}  // namespace
}  // namespace antideriv::analysis

namespace antideriv {

Result sum_over(const Expr& term, const Expr& k, const Expr& low, const Expr& high, const Context& context) {
    analysis::require_problem(term, k, {low, high});
    for (const Expr& end : {low, high}) {
        if (is_constant(end) && !is_infinite(end) && !end.is_integer()) {
            throw Error(Error::Cause::input, "the limits of a sum are integers, and " + to_string(end) + " is not one");
        }
    }
    return analysis::with_conditions(context, [&](const Context& known) {
        const auto settled = [&](const Expr& e) { return with_assumed_equations(e, known, {&k, 1}); };
        return analysis::any_sum({settled(term), k, settled(low), settled(high)}, known);
    });
}

}  // namespace antideriv
