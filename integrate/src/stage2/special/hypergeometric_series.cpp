// Integrals of special functions that are known only as series.
#include "antideriv/algebra.hpp"
#include "cre/polynomial.hpp"
#include "shapes/shapes.hpp"
#include "stage2/special/special.hpp"

namespace antideriv {
namespace {

using constants::pi;

constexpr int largest_recurred_order = 100;

/// constant + logarithm + factor * pFq(upper; lower; argument), where the derivative of the logarithm is u'/u times
/// `sign`, and the factor and the argument have the degrees p and q in u.
struct Series {
    Expr factor;
    Expr p;
    Exprs upper;
    Exprs lower;
    Expr argument;
    Expr q;
    Expr constant;
    Expr logarithm;
    int sign = 1;

    /// The integral of the function times du/u.
    Expr integral(const Expr& u) const {
        Exprs more_upper = upper;
        Exprs more_lower = lower;
        more_upper.push_back(p / q);
        more_lower.push_back(p / q + 1);
        return factor / p * call(Fn::hypergeometric, {list(more_upper), list(more_lower), argument}) +
               constant * log(u) + sign * pow(logarithm, 2) / 2;
    }
};

std::optional<Series> series_of(const Expr& g) {
    const Expr& u = g.operands().back();
    const Expr half = rational(1, 2);
    const Expr square = u * u;
    const Expr& gamma = constants::euler_gamma();
    const Expr fresnel = -pow(pi() * square / 4, 2);
    const Series gamma_zero{u, 1, {1, 1}, {2, 2}, -u, 1, -gamma, log(u), -1};
    switch (g.function()) {
        case Fn::erf: return Series{2 * u / sqrt(pi()), 1, {half}, {3 * half}, -square, 2};
        case Fn::erfi: return Series{2 * u / sqrt(pi()), 1, {half}, {3 * half}, square, 2};
        case Fn::erfc: return Series{-2 * u / sqrt(pi()), 1, {half}, {3 * half}, -square, 2, 1};
        case Fn::fresnel_s:
            return Series{pi() * u * square / 6, 3, {3 * half / 2}, {3 * half, 7 * half / 2}, fresnel, 4};
        case Fn::fresnel_c: return Series{u, 1, {half / 2}, {half, 5 * half / 2}, fresnel, 4};
        case Fn::expintegral_si: return Series{u, 1, {half}, {3 * half, 3 * half}, -square / 4, 2};
        case Fn::expintegral_shi: return Series{u, 1, {half}, {3 * half, 3 * half}, square / 4, 2};
        case Fn::expintegral_ci: return Series{-square / 4, 2, {1, 1}, {2, 2, 3 * half}, -square / 4, 2, gamma, log(u)};
        case Fn::expintegral_chi: return Series{square / 4, 2, {1, 1}, {2, 2, 3 * half}, square / 4, 2, gamma, log(u)};
        case Fn::expintegral_ei: return Series{u, 1, {1, 1}, {2, 2}, u, 1, gamma, (log(u) - log(1 / u)) / 2};
        case Fn::gamma_incomplete:
            if (g[0].is_zero()) return gamma_zero;
            return Series{-pow(u, g[0]) / g[0], g[0], {g[0]}, {g[0] + 1}, -u, 1, call(Fn::gamma, {g[0]})};
        default: return std::nullopt;
    }
}

/// The integral of g(u) du/u. Integer orders go to zero by gamma(a+1, u) = a gamma(a, u) + u^a exp(-u).
MaybeExpr over_argument(const Expr& g) {
    const Expr& u = g.operands().back();
    const int a = g.is(Fn::gamma_incomplete) ? g[0].to_int().value_or(0) : 0;
    if (a == 0) {
        const auto series = series_of(g);
        return series ? MaybeExpr(series->integral(u)) : std::nullopt;
    }
    if (std::abs(a) > largest_recurred_order) return std::nullopt;
    const auto gamma = [&](int order) { return call(Fn::gamma_incomplete, {order, u}); };
    if (a < 0) return (*over_argument(a == -1 ? gamma(0) : gamma(a + 1)) + gamma(a)) / a;
    const Expr lower = a == 2 ? call(Fn::expintegral_ei, {-u}) : *over_argument(gamma(a - 1));
    return (a - 1) * lower - gamma(a - 1);
}

/// The integral of u^m exp(w) erf(u) du for w = u^2, times sqrt(pi)/u^(m+2). With erfi, w is -u^2.
Expr error_series(const Expr& w, const Expr& m = 0) {
    const Expr s = multiply_out(m / 2 + 1);
    return call(Fn::hypergeometric, {list(Exprs{1, s}), list(Exprs{rational(3, 2), s + 1}), w}) / s;
}

/// An error function or a Fresnel integral, times the derivative of its partner; the former with a power too.
MaybeExpr with_partner(const Expr& g, const Expr& cofactor, const Expr& x, Integrator& integrator) {
    const Expr& u = g[0];
    const Expr square = u * u;
    if (g.is(Fn::fresnel_s) || g.is(Fn::fresnel_c)) {
        const Expr partner = call(g.is(Fn::fresnel_s) ? Fn::fresnel_c : Fn::fresnel_s, {u});
        const MaybeExpr c = constant_ratio(cofactor, diff(partner, x), x);
        if (!c) return std::nullopt;
        const Expr w = constants::i() * pi() * square / 2;
        const Expr odd = constants::i() * square * (error_series(w) - error_series(-w)) / 8;
        return *c * (g * partner / 2 + (g.is(Fn::fresnel_s) ? odd : -odd));
    }
    if (!g.is(Fn::erf) && !g.is(Fn::erfc) && !g.is(Fn::erfi)) return std::nullopt;
    const Expr w = g.is(Fn::erfi) ? -square : square;
    const Expr monomial = rational_form(cofactor / (diff(u, x) * exp(w)));
    if ((features_of(monomial, x) & ~feature::power) != 0) return std::nullopt;
    const MaybeExpr m = constant_ratio(log_derivative(monomial, x), log_derivative(u, x), x);
    // Parts take every other integer degree to one of these, or to an answer without a series.
    if (!m || (m->is_integer() && *m != 0 && *m != -1)) return std::nullopt;
    const Expr series = monomial * square * error_series(w, *m) / sqrt(pi());
    if (!g.is(Fn::erfc)) return series;
    const MaybeExpr whole = integrator.integrate(cofactor, x);
    return whole ? MaybeExpr(*whole - series) : std::nullopt;
}

}  // namespace

MaybeExpr hypergeometric_series(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const auto is_special = [&](const Expr& e) { return e.is_call() && (features_of(e, x) & feature::special) != 0; };
    auto [g, cofactor] = split_factors_by(integrand.f, is_special);
    if (!g.is_call() || (g.operands().size() > 1 && !free_of(g[0], x))) return std::nullopt;
    const Expr u = g.operands().back();
    if (g.is(Fn::expintegral_e)) {
        cofactor *= pow(u, g[0] - 1);
        g = call(Fn::gamma_incomplete, {1 - g[0], u});
        if (!g.is_call()) return std::nullopt;
    }
    const Expr multiple = cofactor / log_derivative(u, x);
    if (is_rationally_zero(log_derivative(multiple, x))) {
        const MaybeExpr integral = over_argument(g);
        return integral ? MaybeExpr(rational_form(multiple) * *integral) : std::nullopt;
    }
    if (MaybeExpr integral = with_partner(g, cofactor, x, integrator)) return integral;
    const bool is_error_function = g.function() >= Fn::erf && g.function() <= Fn::erfi;
    if (!is_error_function || (features_of(cofactor, x) & feature::trigonometric) == 0) return std::nullopt;
    return integrate_each_term(multiply_out(g * exponentialize(cofactor), x), x, integrator);
}

}  // namespace antideriv
