#include "series/series.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "logic/assumptions.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

[[noreturn]] void need_more_terms() { throw Obstacle{0, true}; }

Series monomial(const Expr& coefficient, const Expr& exponent) {
    return coefficient.is_zero() ? Series{} : Series{{{exponent, coefficient}}};
}

/// A lower bound of the exponents; empty for an exact zero.
MaybeExpr valuation(const Series& s) { return s.terms.empty() ? s.order : s.terms[0].exponent; }

MaybeExpr shifted(const MaybeExpr& a, const MaybeExpr& b) { return a && b ? MaybeExpr(*a + *b) : std::nullopt; }

/// A divergent pFq stands for an asymptotic series, and has no value.
ZeroTest coefficient_test(const Expr& c, const Context& context) {
    const auto diverges = [](const Expr& e) {
        return e.is(Fn::hypergeometric) && e[0].operands().size() > e[1].operands().size() + 1;
    };
    if (!contains(c, diverges)) return apparent_zero_test(c, context);
    return is_rationally_zero(c) ? ZeroTest::zero : ZeroTest::unknown;
}

}  // namespace

int SeriesExpansion::sign_of_exponent(const Expr& exponent) const {
    if (const auto sign = apparent_sign(exponent, asymptotics_.context)) return *sign;
    throw Obstacle{exponent};
}

Series SeriesExpansion::collected(std::vector<Series::Term> terms, MaybeExpr order) const {
    Series result{{}, std::move(order)};
    auto& kept = result.terms;
    for (Series::Term& term : terms) {
        if (result.order && sign_of_exponent(term.exponent - *result.order) >= 0) continue;
        auto place = kept.end();
        int sign = 1;
        while (place != kept.begin() && (sign = sign_of_exponent(term.exponent - place[-1].exponent)) < 0) --place;
        if (sign == 0) {
            place[-1].coefficient += term.coefficient;
        } else {
            kept.insert(place, std::move(term));
        }
    }
    std::erase_if(kept, [](const Series::Term& term) { return term.coefficient.is_zero(); });
    if (kept.size() > most_terms_) {
        result.order = kept[most_terms_].exponent;
        kept.resize(most_terms_);
    }
    return result;
}

MaybeExpr SeriesExpansion::lower(MaybeExpr a, MaybeExpr b) const {
    return !a || (b && sign_of_exponent(*b - *a) < 0) ? std::move(b) : std::move(a);
}

Series SeriesExpansion::add(Series a, const Series& b) const {
    a.terms.insert(a.terms.end(), b.terms.begin(), b.terms.end());
    return collected(std::move(a.terms), lower(a.order, b.order));
}

Series SeriesExpansion::multiply(const Series& a, const Series& b) const {
    std::vector<Series::Term> terms;
    for (const auto& left : a.terms) {
        for (const auto& right : b.terms) {
            terms.push_back({left.exponent + right.exponent, multiply_out(left.coefficient * right.coefficient)});
        }
    }
    return collected(std::move(terms), lower(shifted(a.order, valuation(b)), shifted(b.order, valuation(a))));
}

/// The sum of coefficient(k) * h^k, for h -> 0.
Series SeriesExpansion::power_series(const Series& h, Coefficients coefficient) const {
    Expr current = coefficient(0, 0);
    Series result = monomial(current, 0);
    if (!valuation(h)) return result;
    result.order = multiply_out(static_cast<long>(most_terms_) * *valuation(h));
    Series power = monomial(1, 0);
    for (int k = 1; k < static_cast<int>(most_terms_); ++k) {
        power = multiply(power, h);
        current = coefficient(k, current);
        result = add(std::move(result), multiply(monomial(current, 0), power));
    }
    return result;
}

/// The h with s = (first term) * (1 + h).
Series SeriesExpansion::relative_rest(const Series& s) const {
    const auto& [exponent, coefficient] = s.terms[0];
    return multiply({{s.terms.begin() + 1, s.terms.end()}, s.order}, monomial(1 / coefficient, -exponent));
}

/// s = constant + h, with h -> 0.
std::pair<Expr, Series> SeriesExpansion::split_constant(Series s) const {
    if (s.order && sign_of_exponent(*s.order) <= 0) need_more_terms();
    const int sign = s.terms.empty() ? 1 : sign_of_exponent(s.terms[0].exponent);
    if (sign < 0) throw Obstacle{};
    if (sign > 0) return {0, std::move(s)};
    const Expr constant = s.terms[0].coefficient;
    s.terms.erase(s.terms.begin());
    return {constant, std::move(s)};
}

/// Whether s approaches the negative real axis from below.
bool SeriesExpansion::is_below_cut(const Series& s) const {
    const Context& context = asymptotics_.context;
    const Expr& first = s.terms[0].coefficient;
    if (is_constant(first) && (apparent_sign(first, context) == 1 || is_off_real_axis(first))) return false;
    // A principal root has an argument strictly between -%pi and %pi.
    const auto is_never_negative = [&](const Expr& c) {
        Number turn = 0;
        for (const Expr& factor : factors_of(c)) {
            if (is_positive(factor, context)) continue;
            turn += factor.exponent().is_number() ? factor.exponent().number().abs() : 1;
        }
        return turn < 1 || is_off_real_axis(c);
    };
    for (const Series::Term& term : s.terms) {
        const Expr imaginary = rectangular(term.coefficient).imaginary;
        const ZeroTest test = apparent_zero_test(imaginary, context);
        if (test == ZeroTest::zero) continue;
        if (test == ZeroTest::unknown) throw Obstacle{};
        if (&term == s.terms.data()) {
            asymptotics_.rely_on(imaginary);
            return false;
        }
        const Expr centre = asymptotics_.direction(s.terms[0].coefficient);
        const Expr height = asymptotics_.direction(imaginary);
        const std::optional<int> centre_sign = apparent_sign(centre, context);
        const std::optional<int> height_sign = apparent_sign(height, context);
        if (centre_sign == 1 || height_sign == 1 || (!centre_sign && is_never_negative(centre))) return false;
        if (!centre_sign && !is_real(centre, context)) throw Obstacle{};
        if (centre_sign && height_sign) return true;
        const Expr& open = centre_sign ? height : centre;
        throw Obstacle{free_of(open, asymptotics_.phase) ? open : 0};
    }
    return false;
}

Series SeriesExpansion::power(const Expr& base, const Expr& exponent) {
    const Series s = (*this)(base);
    if (s.terms.empty()) {
        if (apparent_sign(exponent, asymptotics_.context) != 1) need_more_terms();
        return {{}, s.order ? MaybeExpr(multiply_out(*s.order * exponent)) : std::nullopt};
    }
    const Expr& first = s.terms[0].coefficient;
    if (!free_of(first, asymptotics_.phase)) {
        // An oscillating coefficient may come near zero, unless it is an exponential.
        if (exponent.to_int().value_or(0) > 1) return multiply(s, expand(pow(base, exponent - 1)));
        if (!exponent.is_integer() || !is_exp(split_factors(first, asymptotics_.phase).dependent)) throw Obstacle{};
    }
    if (exponent.to_int().value_or(0) <= 0) asymptotics_.rely_on(first);
    Expr scale = pow(first, exponent);
    if (!exponent.is_integer() && is_below_cut(s)) scale *= pow(-1, -2 * exponent);
    const Series binomial = power_series(relative_rest(s), [&](int k, const Expr& previous) {
        return k == 0 ? 1 : previous * (exponent - (k - 1)) / k;
    });
    return multiply(monomial(scale, multiply_out(s.terms[0].exponent * exponent)), binomial);
}

Series SeriesExpansion::logarithm(const Expr& u) {
    const Series s = (*this)(u);
    if (s.terms.empty()) need_more_terms();
    const auto& [exponent, coefficient] = s.terms[0];
    if (!free_of(coefficient, asymptotics_.phase)) throw Obstacle{};
    asymptotics_.rely_on(coefficient);
    Expr constant =
        multiply_out(exponent * log_of_small_) +
        (free_of(coefficient, asymptotics_.x) ? split_logarithm(coefficient, asymptotics_.context) : log(coefficient));
    if (is_below_cut(s)) constant -= 2 * constants::pi() * constants::i();
    return power_series(relative_rest(s),
                        [&](int k, const Expr&) { return k == 0 ? constant : rational(k % 2 == 0 ? -1 : 1, k); });
}

/// Taylor's series of an exponential or a call that varies in one operand.
Series SeriesExpansion::analytic(const Expr& e) {
    Exprs operands(e.operands().begin(), e.operands().end());
    const auto varies = [&](const Expr& operand) { return !free_of(operand, asymptotics_.small); };
    const auto argument = std::find_if(operands.begin(), operands.end(), varies);
    if (std::count_if(argument, operands.end(), varies) > 1 || argument->is(Fn::list)) throw Obstacle{};
    const auto parts = split_constant((*this)(*argument));
    const Expr& centre = parts.first;

    if (e.is(Fn::hypergeometric) && centre.is_zero()) {
        return power_series(parts.second, [&](int k, Expr term) {
            if (k == 0) return Expr(1);
            for (const Expr& upper : e[0].operands()) term *= upper + (k - 1);
            for (const Expr& lower : e[1].operands()) term /= lower + (k - 1);
            return term / k;
        });
    }
    *argument = asymptotics_.small;
    Expr derivative = rebuild(e, operands);
    return power_series(parts.second, [&](int k, const Expr&) {
        if (k > 0) derivative = diff(derivative, asymptotics_.small) / k;
        if (k > 3) derivative = multiply_out(derivative);  // Or its size would double at each step.
        return substitute(derivative, asymptotics_.small, centre);
    });
}

Series SeriesExpansion::expand(const Expr& e) {
    if (free_of(e, asymptotics_.small)) return monomial(e, 0);
    if (e.is_symbol()) return monomial(1, 1);
    if (const auto found = known_.find(e); found != known_.end()) return found->second;
    checkpoint();
    Series result;
    if (e.is_sum()) {
        for (const Expr& term : e.operands()) result = add(std::move(result), expand(term));
    } else if (e.is_product()) {
        result = monomial(1, 0);
        for (const Expr& factor : e.operands()) result = multiply(result, stripped(factor).first);
    } else if (is_order_term(e)) {
        result.order = valuation(expand(e[0]));
    } else if (e.is_power() && !is_exp(e)) {
        result = power(e.base(), e.exponent());
    } else {
        result = e.is(Fn::log) ? logarithm(e[0]) : analytic(e);
    }
    return known_[e] = result;
}

std::pair<Series, bool> SeriesExpansion::stripped(const Expr& e) {
    Series s = expand(e);
    ZeroTest test = ZeroTest::zero;
    s.terms.erase(s.terms.begin(), std::find_if(s.terms.begin(), s.terms.end(), [&](const Series::Term& term) {
                      test = coefficient_test(term.coefficient, asymptotics_.context);
                      return test != ZeroTest::zero;
                  }));
    return {std::move(s), test != ZeroTest::unknown};
}

Series SeriesExpansion::operator()(const Expr& e) {
    auto [s, is_certain] = stripped(e);
    if (is_certain) return std::move(s);
    // A coefficient that cannot be evaluated is not zero if it has a leading term of its own.
    const Expr& first = s.terms[0].coefficient;
    if (free_of(first, asymptotics_.x) || asymptotics_.direction(first).is_zero()) throw Obstacle{};
    return std::move(s);
}

}  // namespace antideriv
