// x^(s - 1) exp(-(a + b k) x) has the integral gamma(s)/(a + b k)^s, and the sum over k is Lerch's function. For large
// s the sum and the integral may be exchanged. The whole integral is analytic in s as long as it converges, so it is
// the sum of the finite parts of its terms, even where those diverge at x = 0.
#include <algorithm>
#include <numeric>

#include "antideriv/algebra.hpp"
#include "complex_plane/cartesian.hpp"
#include "complex_plane/open_sign.hpp"
#include "complex_plane/poles.hpp"
#include "cre/ring.hpp"
#include "cre/univariate.hpp"
#include "definite/exponentials/terms.hpp"
#include "definite/series/series.hpp"
#include "definite/series/zeta_slopes.hpp"
#include "expr/cost.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "shapes/parts.hpp"
#include "sums/infinite_sum.hpp"
#include "sums/lerch.hpp"

namespace antideriv {
namespace {

/// The finite part of the integral of x^(s - 1) log(x)^logs exp(-a x) g(y), with y = exp(-b x).
class GeometricTerm {
public:
    GeometricTerm(Expr s, int logs, Expr y, Expr b, const Context& context)
        : s_(std::move(s)), logs_(logs), y_(std::move(y)), b_(std::move(b)), context_(context) {}

    MaybeExpr operator()(const Expr& a, const Expr& g) const {
        const auto parts = split_by_calls(g, y_);
        MaybeExpr total = parts ? of_rational(a, parts->rational) : std::nullopt;
        for (std::size_t j = 0; total && j < parts->cofactors.size(); ++j) {
            const auto [c, power] = split_factors(parts->cofactors[j].second, y_);
            const Expr expanded = multiply_out(power, y_);
            for (const Expr& term : terms_of(expanded)) {
                const auto [d, monomial] = split_factors(term, y_);
                if (!monomial.is_one() && monomial.base() != y_) return std::nullopt;
                const Expr decay = expand(a + (monomial.is_one() ? 0 : monomial.exponent()) * b_);
                const MaybeExpr value = of_call(decay, parts->cofactors[j].first);
                if (!value) return std::nullopt;
                *total += c * d * *value;
            }
        }
        return total;
    }

private:
    int sign_of_decay(const Expr& a) const { return known_sign(expand(cartesian(a, context_).real), context_); }

    /// The finite part of the derivative of gamma(s) scale^-s Z(s), given the coefficients of Z from its pole on.
    Expr with_gamma(const Expr& scale, FunctionRef<Expr(int)> coefficient, bool has_pole) const {
        const Expr e = dummy_symbol({s_, scale});
        const auto n = s_.to_int();
        const int pole_of_gamma = n && *n <= 0 ? 1 : 0;
        const int order = logs_ + pole_of_gamma;
        Expr regular = call(Fn::gamma, {(n ? 1 : s_) + e}) * pow(scale, -s_) * exp(-e * log(scale));
        for (int j = 1; j < n.value_or(0); ++j) regular *= j + e;
        for (int j = n.value_or(0); j < 0; ++j) regular /= j + e;
        Exprs terms;
        for (int j = 0; j <= order + (has_pole ? 1 : 0); ++j) {
            if (j > 0) regular = diff(regular, e) / j;
            terms.push_back(substitute(regular, e, 0) * (j > order ? 1 : coefficient(order - j)));
        }
        return call(Fn::factorial, {logs_}) * sum(terms);
    }

    Expr of_exponential(const Expr& a) const {
        return with_gamma(
            a, [](int j) { return Expr(j == 0 ? 1 : 0); }, false);
    }

    /// With g = 1. If it does not decay, the integral converges at infinity only by the power of x.
    MaybeExpr of_one(const Expr& a) const {
        const int sign = sign_of_decay(a);
        if (sign < 0 || (sign == 0 && known_sign(a.is_zero() ? s_ : s_ - 1, context_) >= 0)) return std::nullopt;
        return a.is_zero() ? 0 : of_exponential(a);
    }

    /// With g = 1/(1 - z y^n)^j, whose coefficients are a polynomial in k + a/(n b).
    Expr of_pole(const Expr& a, const Expr& z, long n, long j) const {
        const Expr shift = expand(rational_form(a / (n * b_)));
        Ring ring{shift};
        Polynomial binomial = 1;
        for (long i = 1; i < j; ++i) binomial *= Polynomial({(i - ring(shift)) / i, Number(1, i)});
        Exprs terms;
        for (int m = 0; m < j; ++m) {
            const Expr order = s_ - m;
            const auto coefficient = [&](int i) {
                return i == 0 ? lerch_sum(z, order, shift, context_) : lerch_coefficient(z, order, shift, i);
            };
            terms.push_back(binomial[m].to_expr() * with_gamma(n * b_, coefficient, z.is_one() && order.is_one()));
        }
        return sum(terms);
    }

    MaybeExpr of_rational(const Expr& given, const Expr& g) const {
        Ring ring{g};
        const Fraction whole = ring(g);
        if (whole.is_zero()) return 0;
        const int variable = ring.index_of(y_);
        const long order = multiplicity(whole, ring.generator(variable));
        const Expr a = expand(given + order * b_);
        const Fraction h = whole / ring.generator(variable).pow(order);
        const int sign = sign_of_decay(a);
        if (sign > 0) return of_regular(a, h, ring, variable);
        const Expr first = substitute(h.to_expr(), y_, 0);
        const MaybeExpr head = of_one(a);
        const MaybeExpr tail = head ? of_rational(a, h.to_expr() - first) : std::nullopt;
        return head && tail ? MaybeExpr(first * *head + *tail) : std::nullopt;
    }

    /// Poles at roots of unity are put over one power of 1 - y^n, which keeps their sums real.
    MaybeExpr of_regular(const Expr& a, const Fraction& h, Ring& ring, int variable) const {
        constexpr long longest_period = 60;
        const auto [polynomial, parts] = partial_fractions(RationalFunction::from(h, variable));
        const Fraction y = ring.generator(variable);
        Fraction periodic;
        Fraction others;
        long n = 1;
        long depth = 0;
        for (const auto& [base, numerators] : parts) {
            const auto order = cyclotomic_order(base);
            for (long j = 0; j < std::ssize(numerators); ++j) {
                (order ? periodic : others) += numerators[j](y) / base(y).pow(j + 1);
            }
            n = std::lcm(n, order.value_or(1));
            depth = std::max<long>(depth, order ? std::ssize(numerators) : 0);
        }
        const auto rest = n <= longest_period ? pole_expansion(others.to_expr(), y_, context_) : std::nullopt;
        if (!rest) return std::nullopt;

        Exprs terms;
        for (long r = 0; r <= polynomial.degree(); ++r) {
            terms.push_back(polynomial[r].to_expr() * of_exponential(expand(a + r * b_)));
        }
        const Polynomial period = 1 - Polynomial::monomial(1, n);
        const auto digits = digits_in(polynomial_in(periodic * period(y).pow(depth), variable), period);
        for (long j = 0; j < std::ssize(digits); ++j) {
            for (long r = 0; r <= digits[j].degree(); ++r) {
                if (!digits[j][r].is_zero())
                    terms.push_back(digits[j][r].to_expr() * of_pole(a + r * b_, 1, n, depth - j));
            }
        }
        for (const auto& [root, coefficients] : rest->poles) {
            const Expr z = expand(root.power(-1, context_));
            if (!is_off_cut(z)) return std::nullopt;
            for (long j = 1; j <= std::ssize(coefficients); ++j) {
                terms.push_back(coefficients[j - 1] * pow(-z, j) * of_pole(a, z, 1, j));
            }
        }
        return sum(terms);
    }

    /// Whether 1 - z y has no zero for 0 < y <= 1.
    bool is_off_cut(const Expr& z) const {
        const auto [re, im] = cartesian(z, context_);
        return known_sign(im, context_) != 0 || known_sign(1 - re, context_) > 0;
    }

    /// With g = polylog(m, z y^n).
    MaybeExpr of_polylogarithm(const Expr& a, const Expr& m, const Expr& z, const Expr& n) const {
        if (logs_ > 0 || known_sign(s_, context_) <= 0 || known_sign(m, context_) <= 0) return std::nullopt;
        if ((!z.is_one() && !is_off_cut(z)) || sign_of_decay(a + n * b_) <= 0) return std::nullopt;
        const Expr gamma = call(Fn::gamma, {s_});
        if (a.is_zero()) return gamma * z * lerch_sum(z, s_ + m, 1, context_) / pow(n * b_, s_);
        const Expr k = dummy_symbol({a, z, b_});
        const MaybeExpr total = infinite_sum(pow(z, k) / (pow(k, m) * pow(a + n * b_ * k, s_)), k, 1, context_);
        return total ? MaybeExpr(gamma * *total) : std::nullopt;
    }

    /// A logarithm or an arctangent is a sum of log(1 - y/root), over the poles of its derivative.
    MaybeExpr of_call(const Expr& a, const Expr& g) const {
        if (g.is(Fn::polylog)) {
            const auto [z, power] = split_factors(g[1], y_);
            const bool decays = power.base() == y_ && power.exponent().to_int().value_or(0) > 0 && free_of(g[0], y_);
            return decays ? of_polylogarithm(a, g[0], z, power.exponent()) : std::nullopt;
        }
        const bool is_angle = (g.is(Fn::atan) || g.is(Fn::atanh)) && is_polynomial_in(g[0], y_);
        const auto slope = is_angle || g.is(Fn::log) ? pole_expansion(diff(g, y_), y_, context_) : std::nullopt;
        if (!slope || looks_complex(g)) return std::nullopt;
        const Expr order = slope->lowest < 0 ? slope->laurent[0] : 0;
        const Expr start = rebuild(g, Exprs{substitute(rational_form(g[0] / pow(y_, order)), y_, 0)});
        const MaybeExpr constant = start.is_zero() ? 0 : of_one(a);
        const MaybeExpr linear = order.is_zero() ? 0 : GeometricTerm(s_ + 1, logs_, y_, b_, context_).of_one(a);
        if (!constant || !linear) return std::nullopt;
        Expr total = start * *constant - order * b_ * *linear;
        for (const ComplexPole& pole : slope->poles) {
            const Expr c = expand(pole.coefficients[0]);
            const auto is_opposite = [&](const ComplexPole& other) {
                return other.root.value() == negate_terms(pole.root.value()) && expand(other.coefficients[0]) == c;
            };
            const int n = std::ranges::any_of(slope->poles, is_opposite) ? 2 : 1;
            const MaybeExpr value = of_polylogarithm(a, 1, expand(pole.root.power(-n, context_)), n);
            if (!value) return std::nullopt;
            total -= c * *value / n;
        }
        return total;
    }

    Expr s_;
    int logs_;
    Expr y_;
    Expr b_;
    const Context& context_;
};

/// The same integral over (0, inf).
MaybeExpr on_half_line(const Definite& integral, const Context& context) {
    const auto& [f, x, low, high] = integral;
    const bool is_endless = infinite_sign(high) > 0;
    if (low.is_zero() && is_endless) return f;
    if (infinite_sign(low) < 0 && high.is_zero()) return substitute(f, x, -x);
    if (infinite_sign(low) < 0 && is_endless) return f + substitute(f, x, -x);
    const Expr& end = is_endless ? low : high;
    if ((!is_endless && !low.is_zero()) || !is_positive(end, context)) return std::nullopt;
    return in_logarithmic_scale(end * substitute(f, x, end * x), x, is_endless ? 1 : -1);
}

/// For an f that is O(x^p log(x)^k) with some p, and no smaller.
bool converges_at_zero(const Expr& f, const Expr& x, const Context& context) {
    const MaybeExpr size = finite_limit(x * f, x, 0, Side::right, context);
    return size && seems_zero(*size, context);
}

}  // namespace

MaybeExpr integrate_geometric_series(const Definite& integral, const Context& context) {
    const Expr& x = integral.x;
    constexpr int highest_power = 40;
    const MaybeExpr f = on_half_line(integral, context);
    const auto form = f ? geometric_form(*f, x, context) : std::nullopt;
    if (!form) return std::nullopt;
    Exprs values;
    for (const auto& [power, logs, rate, g] : form->terms) {
        if (looks_complex(power) || std::abs(power.to_int().value_or(0)) > highest_power) return std::nullopt;
        const MaybeExpr value = GeometricTerm(power + 1, logs, form->y, form->step, context)(negate_terms(rate), g);
        if (!value) return std::nullopt;
        values.push_back(*value);
    }
    const Expr whole = sum(values);
    const Expr total =
        contains(whole, is_unknown_coefficient) ? multiply_out(whole) : smaller(whole, multiply_out(whole));
    if (contains(total, is_unknown_coefficient) || !converges_at_zero(*f, x, context)) return std::nullopt;
    Simplest forms(real_if_possible(with_related_polygammas(total, context), context), work_per_form);
    if (contains(forms.best(), Fn::cot) || contains(forms.best(), Fn::sinh) || contains(forms.best(), Fn::coth)) {
        const Expr expanded = expand(forms.best());
        forms.consider([&] {
            const auto [waves, rest] = partition_expression(expanded, Kind::sum, [](const Expr& term) {
                return contains(term, [](const Expr& e) { return is_in(e, Family::circular, Family::hyperbolic); });
            });
            return with_paired_exponentials(waves) + rest;
        });
    }
    return forms.best();
}

}  // namespace antideriv
