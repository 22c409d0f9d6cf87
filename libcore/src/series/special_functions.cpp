// Higher functions near their singular points, written in exponentials, logarithms and series about zero.
// A 2F0 stands for its asymptotic series.
#include <algorithm>

#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "expr/pfq.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"
#include "series/asymptotics.hpp"
#include "series/constants.hpp"
#include "series/polylogarithm.hpp"

namespace antideriv {
namespace {

using constants::i;
using constants::pi;

constexpr int highest_order = 40;

Expr gamma(const Expr& z) { return call(Fn::gamma, {z}); }
Expr factorial(int n) { return gamma(n + 1); }
Expr zeta(int n) { return call(Fn::zeta, {n}); }

/// The signs of the real and imaginary parts of u for large x, as far as its direction tells.
Direction quadrant(const Expr& u, Asymptotics& at) {
    const Expr c = at.direction(u);
    const auto sign = [&](const Expr& part) -> Expr {
        if (const auto known = apparent_sign(part, at.context)) return *known;
        if (is_real(part, at.context)) return call(Fn::signum, {part});
        throw Obstacle{pow(part, 2)};
    };
    const auto [real, imaginary] = rectangular(c);
    Direction signs{sign(real), sign(imaginary)};
    if (signs.imaginary.is_zero()) signs.imaginary = sign(at.direction(rectangular(u).imaginary));
    return signs;
}

MaybeExpr polylogarithm(int n, const Expr& z, const MaybeExpr& centre, Asymptotics& at) {
    if (centre && centre->is_zero()) return z * pfq(Exprs(n + 1, 1), Exprs(n, 2), z);
    std::optional<int> beyond_one = centre ? apparent_sign(*centre - 1, at.context) : 1;
    if (!beyond_one && looks_complex(z) && !is_constant(*centre)) {
        // The centre may lie on the cut for some values of the parameters.
        const auto [real, imaginary] = rectangular(*centre);
        if (!is_real(real, at.context) || !is_real(imaginary, at.context)) throw Obstacle{};
        if (apparent_zero_test(imaginary, at.context) == ZeroTest::nonzero) {
            at.rely_on(imaginary);
            return std::nullopt;
        }
        const Expr excess = rational_form(real - 1);
        beyond_one = apparent_sign(excess, at.context);
        if (!beyond_one) throw Obstacle{free_of(excess, at.phase) ? excess : 0};
    }
    if (beyond_one == 0) {
        constexpr int extra_terms = 4;
        const Expr mu = log(z);
        Expr harmonic;
        for (int k = 1; k < n; ++k) harmonic += rational(1, k);
        Exprs terms{order_term(pow(mu, n + extra_terms))};
        for (int k = 0; k < n + extra_terms; ++k) {
            terms.push_back((k == n - 1 ? harmonic - log(-mu) : zeta(n - k)) * pow(mu, k) / factorial(k));
        }
        return sum(terms);
    }
    if (beyond_one != 1) return std::nullopt;
    return inverted_polylogarithm(n, 1 / z, log(-z));
}

Expr over_gamma(const Expr& u) {
    const Expr v = multiply_out(u);
    return v.is_integer() && v.number() <= 0 ? 0 : 1 / gamma(v);
}

/// The part of pFq that goes as powers of a large z, for an odd q - p. Empty where logarithms enter.
MaybeExpr algebraic_part(Operands upper, Operands lower, const Expr& z) {
    Exprs terms;
    for (const Expr& a : upper) {
        Expr coefficient = 1;
        Exprs above{a};
        Exprs below;
        for (const Expr& b : lower) {
            coefficient *= gamma(b) * over_gamma(b - a);
            above.push_back(a - b + 1);
        }
        for (const Expr& other : upper) {
            if (&other == &a) continue;
            if (multiply_out(other - a).is_integer()) return std::nullopt;
            coefficient *= gamma(other - a) * over_gamma(other);
            below.push_back(a - other + 1);
        }
        terms.push_back(coefficient * pow(-z, -a) * pfq(above, below, 1 / z));
    }
    return sum(terms);
}

/// For q = p + 1 and a large negative z, the rest is a wave like Bessel's, of which only the amplitude is kept.
MaybeExpr beside_wave(const Expr& e, Asymptotics& at) {
    const Operands upper = e[0].operands();
    const Operands lower = e[1].operands();
    if (looks_complex(e[2]) || apparent_sign(at.direction(e[2]), at.context) != -1) return std::nullopt;
    const MaybeExpr powers = algebraic_part(upper, lower, e[2]);
    const Expr growth = multiply_out((sum(upper) - sum(lower)) / 2 + rational(1, 4));
    return powers && growth.is_number() ? MaybeExpr(*powers + order_term(pow(-e[2], growth))) : std::nullopt;
}

/// Gauss's connection formulas, where no logarithm enters.
MaybeExpr gauss(const Expr& e, const MaybeExpr& centre, Asymptotics& at) {
    const Expr &a = e[0][0], &b = e[0][1], &c = e[1][0], &z = e[2];
    const bool nears_cut = centre && looks_complex(z) && apparent_sign(*centre - 1, at.context) == 1;
    if (!centre || nears_cut) {
        if (nears_cut && multiply_out(a - b).is_integer()) throw Obstacle{};
        return algebraic_part(e[0].operands(), e[1].operands(), z);
    }
    if (!seems_zero(*centre - 1, at.context)) return std::nullopt;
    const Expr excess = multiply_out(c - a - b);
    if (excess.is_integer()) throw Obstacle{};
    return gamma(c) * (gamma(excess) * over_gamma(c - a) * over_gamma(c - b) * pfq({a, b}, {1 - excess}, 1 - z) +
                       gamma(-excess) * over_gamma(a) * over_gamma(b) * pow(1 - z, excess) *
                           pfq({c - a, c - b}, {1 + excess}, 1 - z));
}

/// The call itself if it has a Taylor series. If it is only continuous, its value and a bound of the rest.
Expr by_continuity(const Expr& e, Asymptotics& at) {
    const Expr weakest_root = rational(1, 64);
    Exprs centre;
    Exprs rest;
    for (const Expr& operand : e.operands()) {
        const MaybeExpr value = operand.is(Fn::list) && !free_of(operand, at.x) ? std::nullopt : at.limit(operand);
        if (!value || !free_of(*value, at.phase)) throw Obstacle{};
        centre.push_back(*value);
        if (*value != operand) rest.push_back(order_term(pow(operand - *value, weakest_root)));
    }
    const Expr value = rebuild(e, centre);
    if (e.is(Fn::hypergeometric) && centre[2].is_zero()) return e;
    const bool is_smooth =
        rest.size() == 1 && attempt([&] {
            const std::size_t index =
                std::mismatch(centre.begin(), centre.end(), e.operands().begin()).first - centre.begin();
            Exprs moving = centre;
            moving[index] = at.small;
            const Expr slope = substitute(diff(rebuild(e, moving), at.small), at.small, centre[index]);
            return !is_constant(slope) || evaluate(slope).is_finite();
        });
    return is_smooth ? e : value + sum(rest);
}

/// Where a complex argument nears a cut along the negative axis, the jump is written as that of a logarithm.
MaybeExpr beside_negative_axis(const Expr& e, const Expr& centre, Asymptotics& at) {
    const FunctionInfo& info = function_info(e.function());
    const bool has_such_cut =
        info.analyticity == Analyticity::branch_cut &&
        is_in(e, Family::exponential_integral, Family::incomplete_gamma, Family::bessel, Family::confluent);
    if (!has_such_cut) return std::nullopt;
    const auto [real, imaginary] = rectangular(centre);
    const ZeroTest height = apparent_zero_test(imaginary, at.context);
    const std::optional<int> side = apparent_sign(real, at.context);
    if (side == 1) return std::nullopt;
    if (height == ZeroTest::nonzero) {
        at.rely_on(imaginary);
        return std::nullopt;
    }
    if (!side || height == ZeroTest::unknown) throw Obstacle{free_of(real, at.phase) ? real : 0};
    const Expr& u = e.operands().back();
    if (e.is(Fn::expintegral_ci) || e.is(Fn::expintegral_chi)) return call(e.function(), {-u}) + log(u) - log(-u);
    if (e.is(Fn::expintegral_ei)) return (log(u) - log(1 / u)) / 2 - log(-u) - call(Fn::expintegral_e, {1, -u});
    throw Obstacle{};
}

/// The leading terms of Y and K of a natural order (DLMF 10.8, 10.31). Here z^(1/2) outweighs log(z).
Expr logarithmic_bessel(const Expr& e, int n) {
    constexpr int extra_terms = 3;
    const bool is_modified = e.is(Fn::bessel_k);
    const Expr half = e[1] / 2;
    const int sign = is_modified ? 1 : -1;
    const auto digamma = [](int k) {
        Expr value = -constants::euler_gamma();
        for (int j = 1; j < k; ++j) value += rational(1, j);
        return value;
    };
    Exprs terms{order_term(pow(half, n + 2 * extra_terms - rational(1, 2)))};
    for (int k = 0; k < n; ++k)
        terms.push_back(pow(-sign, k) * factorial(n - k - 1) / factorial(k) * pow(half, 2 * k - n));
    for (int k = 0; k < extra_terms; ++k) {
        terms.push_back(pow(-sign, n) * pow(sign, k) * (digamma(k + 1) + digamma(n + k + 1) - 2 * log(half)) *
                        pow(half, n + 2 * k) / (factorial(k) * factorial(n + k)));
    }
    return sum(terms) * (is_modified ? rational(1, 2) : -1 / pi());
}

/// K and E near m = 1 (DLMF 19.12).
Expr nearly_degenerate(const Expr& e) {
    const Expr gap = multiply_out(1 - e[0]);
    const Expr large = 2 * log(Expr(2)) - log(gap) / 2;
    const Expr leading = e.is(Fn::elliptic_kc) ? large + (large - 1) * gap / 4 : 1 + (large / 2 - rational(1, 4)) * gap;
    return leading + order_term(pow(gap, rational(3, 2)));
}

/// DLMF 13.7.2. A polynomial has no exponential part, so the parameters must show that this is none.
MaybeExpr confluent_far_out(const Expr& a, const Expr& b, const Expr& z, const Asymptotics& at) {
    const Expr rest = multiply_out(b - a);
    const auto is_settled = [&](const Expr& p) { return is_constant(p) || is_positive(p, at.context); };
    if (!is_settled(a) || !is_settled(rest)) return std::nullopt;
    return gamma(b) * (over_gamma(a) * exp(z) * pow(z, -rest) * pfq({rest, 1 - a}, {}, 1 / z) +
                       over_gamma(rest) * pow(-z, -a) * pfq({a, 1 - rest}, {}, -1 / z));
}

/// The Laurent series at a pole (DLMF 23.9).
Expr weierstrass_near_zero(const Expr& e, const Expr& t) {
    const Expr zeta_series = 1 / t - e[1] * pow(t, 3) / 60 - e[2] * pow(t, 5) / 140;
    const int order = e.is(Fn::weierstrass_zeta) ? 0 : e.is(Fn::weierstrass_p) ? 1 : 2;
    return substitute((order == 0 ? 1 : -1) * diff(zeta_series, t, order), t, e[0]) + order_term(pow(e[0], 7 - order));
}

/// A form whose coefficients are gamma functions of parameters fails at their poles: bessel_j(-2, x) vanishes at 0.
MaybeExpr away_from_poles(MaybeExpr form, const Asymptotics& at) {
    if (!form) return form;
    const auto is_coefficient = [&](const Expr& u) { return u.is(Fn::gamma) && free_of(u, at.x) && !is_constant(u); };
    for (const Expr& g : collect(*form, is_coefficient)) {
        if (is_positive(g[0], at.context)) continue;
        const bool may_be_positive = !is_nonnegative(-g[0], at.context);
        if (is_integer_valued(g[0], at.context)) throw Obstacle{may_be_positive ? g[0] : 0};
        if (!may_be_positive && contains(*form, [&](const Expr& u) { return u == 1 / g; })) throw Obstacle{};
    }
    return form;
}

/// A function of the tables by its definition, or empty where it is regular.
MaybeExpr of_tables(const Expr& e, Asymptotics& at) {
    const Traits& traits = function_info(e.function()).traits;
    const Operands a = e.operands();
    if (e.is(Fn::dirac_delta)) throw Obstacle{};
    if (traits.far_out != nullptr && free_of(a[0], at.x) && !at.limit(a[1])) {
        if (MaybeExpr far = traits.far_out(a, [&] { return quadrant(a[1], at); })) return far;
    }
    // The series of a general degree has singularities that a polynomial lacks.
    const bool may_be_polynomial =
        is_in(e, Family::orthogonal_polynomial, Family::associated_legendre) && !is_constant(a[0]);
    if (may_be_polynomial && is_in(e, Family::orthogonal_polynomial) && is_integer_valued(a[0], at.context) &&
        is_nonnegative(a[0], at.context))
        return std::nullopt;
    if (traits.definition != nullptr && !may_be_polynomial) {
        if (MaybeExpr basic = away_from_poles(traits.definition(a), at)) return basic;
    }
    if (traits.singularities == nullptr) return std::nullopt;
    const bool is_weierstrass = is_in(e, Family::weierstrass) && free_of(list(a.last(2)), at.x);
    if (is_weierstrass && at.limit(a[0]) == Expr(0)) return weierstrass_near_zero(e, at.small);
    for (const Expr& u : traits.singularities(a)) {
        // ns marks the poles of sn, by which it is itself defined.
        const MaybeExpr value = free_of(u, at.x)      ? MaybeExpr(1)
                                : u.is(Fn::jacobi_ns) ? std::nullopt
                                                      : at.limit(at.tractable(u));
        if (!value || seems_zero(*value, at.context)) throw Obstacle{};
    }
    return std::nullopt;
}

MaybeExpr rewritten(const Expr& e, Asymptotics& at) {
    if (function_info(e.function()).is_of_tables) return of_tables(e, at);
    if (e.is(Fn::erfc)) return 1 - call(Fn::erf, {e[0]});
    if (e.is(Fn::expintegral_li)) return call(Fn::expintegral_ei, {log(e[0])});
    const Expr& u = e.operands().back();
    for (const Expr& parameter : e.operands().first(e.operands().size() - 1)) {
        if (!free_of(parameter, at.x)) return std::nullopt;
    }
    if (e.is(Fn::expintegral_e)) return pow(u, e[0] - 1) * call(Fn::gamma_incomplete, {1 - e[0], u});
    const MaybeExpr centre = at.limit(u);
    if (e.is(Fn::polylog)) {
        const int n = e[0].to_int().value_or(0);
        return n > 1 && n <= highest_order ? polylogarithm(n, u, centre, at) : std::nullopt;
    }
    if (e.is(Fn::hypergeometric) && e[0].operands().size() == 2 && e[1].operands().size() == 1)
        return gauss(e, centre, at);
    if (e.is(Fn::hypergeometric) && !centre && e[0].operands().size() + 1 == e[1].operands().size())
        return beside_wave(e, at);
    if (e.is(Fn::kummer_m) && !centre) return confluent_far_out(e[0], e[1], u, at);
    if (is_in(e, Family::complete_elliptic) && centre && seems_zero(*centre - 1, at.context))
        return nearly_degenerate(e);
    const int order = e.is(Fn::bessel_y) || e.is(Fn::bessel_k) ? e[0].to_int().value_or(-1) : -1;
    if (order >= 0 && order <= highest_order && centre == Expr(0)) return logarithmic_bessel(e, order);
    const Traits& traits = function_info(e.function()).traits;
    if (!centre)
        return traits.far_out != nullptr ? traits.far_out(e.operands(), [&] { return quadrant(u, at); }) : std::nullopt;
    // Its series is no pFq, and so has to be cut off.
    if (centre->is_zero() && e.is(Fn::lambert_w)) return u - u * u + 3 * pow(u, 3) / 2 + order_term(pow(u, 4));
    if (centre->is_zero())
        return traits.near_zero != nullptr ? away_from_poles(traits.near_zero(e.operands()), at) : std::nullopt;
    return looks_complex(u) ? beside_negative_axis(e, *centre, at) : std::nullopt;
}

}  // namespace

/// Li_n(z) + (-1)^n Li_n(1/z) = -log(-z)^n/n! + 2 * the sum of Li_2k(-1) log(-z)^(n-2k)/(n-2k)!.
Expr inverted_polylogarithm(int n, const Expr& reciprocal, const Expr& log_of_negative) {
    Exprs terms{-pow(-1, n) * call(Fn::polylog, {n, reciprocal}), -pow(log_of_negative, n) / factorial(n)};
    for (int k = 2; k <= n; k += 2) {
        terms.push_back(2 * call(Fn::polylog, {k, -1}) * pow(log_of_negative, n - k) / factorial(n - k));
    }
    return sum(terms);
}

Expr tractable_special_function(const Expr& e, Asymptotics& asymptotics) {
    const MaybeExpr other = rewritten(e, asymptotics);
    return other ? asymptotics.tractable(*other) : by_continuity(e, asymptotics);
}

}  // namespace antideriv
