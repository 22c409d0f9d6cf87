#include "stage2/piecewise/summation.hpp"

#include "antideriv/algebra.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "logic/conditions.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

constexpr int highest_summed_degree = 8;

MaybeExpr sum_of_terms(const Expr& e, const Expr& k, const Context& context);

Expr at_next(const Expr& e, const Expr& k, int step) {
    return map_bottom_up(substitute(e, k, k + step), [&](const Expr& part) {
        if (part.is_power() && !free_of(part.exponent(), k)) return pow(part.base(), multiply_out(part.exponent()));
        return is_in(part, Family::circular) ? call(part.function(), {multiply_out(part[0])}) : part;
    });
}

/// w = r^k has the sum w r/(r - 1). w = r^k cos(a k + b) has w(k+1) = 2 r cos(a) w(k) - r^2 w(k-1), and so the sum
/// (r^2 w(k) - w(k+1))/(1 - 2 r cos(a) + r^2).
MaybeExpr sum_of_wave(const Expr& w, const Expr& k, const Context& context) {
    Expr ratio = 1;
    MaybeExpr turn;
    for (const Expr& factor : factors_of(w)) {
        const bool is_wave = (factor.is(Fn::sin) || factor.is(Fn::cos)) && !turn;
        if (!is_wave && !(factor.is_power() && free_of(factor.base(), k))) return std::nullopt;
        const auto line = as_linear(factor.operands().back(), k);
        if (!line) return std::nullopt;
        if (is_wave) turn = line->slope;
        if (!is_wave) ratio *= pow(factor.base(), line->slope);
    }
    const Expr divisor = turn ? 1 - 2 * ratio * cos(*turn) + ratio * ratio : ratio - 1;
    if (apparent_zero_test(divisor, context) != ZeroTest::nonzero) return std::nullopt;
    return (turn ? ratio * ratio * w - at_next(w, k, 1) : ratio * w) / divisor;
}

/// By parts: p(k) W(k) has the difference p(k) w(k) + (p(k) - p(k-1)) W(k-1).
MaybeExpr sum_of_product(const Expr& e, const Expr& k, const Context& context) {
    int degree = 0;
    for (const Expr& factor : factors_of(e)) {
        if (factor.base() == k) degree = factor.exponent().to_int().value_or(-1);
    }
    if (degree < 0 || degree > highest_summed_degree) return std::nullopt;
    const Expr p = pow(k, degree);
    const MaybeExpr wave = e == p ? k / (degree + 1) : sum_of_wave(e / p, k, context);
    if (!wave) return std::nullopt;
    const Expr guess = p * *wave;
    const Expr excess = e == p ? guess - at_next(guess, k, -1) - e : (p - at_next(p, k, -1)) * at_next(*wave, k, -1);
    const MaybeExpr rest = sum_of_terms(excess, k, context);
    return rest ? MaybeExpr(guess - *rest) : std::nullopt;
}

MaybeExpr sum_of_terms(const Expr& e, const Expr& k, const Context& context) {
    const Expr expanded = multiply_out(e, k);
    Exprs sums;
    for (const Expr& term : expanded.is_zero() ? Operands() : terms_of(expanded)) {
        const auto [coefficient, product] = split_factors(term, k);
        const MaybeExpr total = sum_of_product(product, k, context);
        if (!total) return std::nullopt;
        sums.push_back(coefficient * *total);
    }
    return sum(sums);
}

}  // namespace

MaybeExpr indefinite_sum(const Expr& term, const Expr& k, const Context& context) {
    const Context whole = assuming(context, call(Fn::integer, {k})).value_or(context);
    const Expr plain = map_bottom_up(term, [&](const Expr& part) {
        return is_in(part, Family::hyperbolic) && !free_of(part, k) ? exponentialize(part) : part;
    });
    const bool has_waves = contains(plain, [](const Expr& part) { return is_in(part, Family::circular); });
    return sum_of_terms(refine(has_waves ? trigreduce(plain) : plain, whole), k, context);
}

}  // namespace antideriv
