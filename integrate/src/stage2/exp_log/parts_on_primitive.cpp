#include <algorithm>

#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/transcendental.hpp"
#include "tidy/tidy.hpp"

namespace antideriv::transcendental {
namespace {

/// How much is gained by differentiating the function away; zero if its derivative is no simpler.
int gain(const Expr& e) {
    if (e.is(Fn::polylog) || e.is(Fn::expintegral_e)) return is_natural(e[0]) ? 3 : 0;
    if (is_in(e, Family::error_function, Family::fresnel, Family::exponential_integral, Family::incomplete_gamma))
        return 3;
    if (e.is(Fn::log)) return contains(e[0], Fn::log) ? 2 : 1;
    return is_in(e, Family::inverse_circular, Family::inverse_hyperbolic, Family::angle) ? 1 : 0;
}

/// The integral of A p^n. If A has the integral T + c p, it is T p^n + c p^(n+1)/(n+1) less that of n T p' p^(n-1).
MaybeExpr lower_power(Expr a, const Expr& p, int n, const Expr& x, Integrator& integrator) {
    const Expr g = function_in(p, x);
    const Expr slope =
        g.is(Fn::log) ? split_factors(split_terms(p, x).dependent, x).free * log_derivative(g[0], x) : diff(p, x);
    Exprs results;
    for (; n > 0; --n) {
        const MaybeExpr integral = integrate_each_term(a, x, integrator);
        if (!integral) return std::nullopt;
        const Expr flat = times_each_term(1, tidy(*integral, x), x);
        Exprs next;
        for (const Expr& term : terms_of(flat)) {
            const Expr function = split_factors(term, x).dependent;
            const MaybeExpr c = gain(function) == gain(g) ? constant_ratio(diff(term, x), slope, x) : std::nullopt;
            if (c) {
                results.push_back(*c * pow(p, n + 1) / (n + 1));
                continue;
            }
            if (!free_of(term, g)) return std::nullopt;
            results.push_back(term * pow(p, n));
            next.push_back(times_each_term(-n * term, slope, x));
        }
        a = sum(next);
    }
    const MaybeExpr last = integrator.integrate(a, x);
    return last ? MaybeExpr(sum(results) + *last) : std::nullopt;
}

}  // namespace

MaybeExpr parts_on_primitive(const Integrand& integrand, Integrator& integrator) {
    const Expr &f = integrand.f, &x = integrand.x;
    Exprs powers;
    for (const Expr& factor : factors_of(f)) {
        const Expr g = function_in(factor.base(), x);
        if (is_natural(factor.exponent()) && gain(g) > 0 && free_of(f / factor, g)) powers.push_back(factor);
    }
    std::stable_sort(powers.begin(), powers.end(), [&](const Expr& a, const Expr& b) {
        return gain(function_in(a.base(), x)) > gain(function_in(b.base(), x));
    });
    for (const Expr& power : powers) {
        const auto n = power.exponent().to_int();
        if (!n) continue;
        const auto lowered = [&] { return lower_power(f / power, power.base(), *n, x, integrator); };
        if (MaybeExpr integral = attempt(lowered)) return integral;
    }
    return std::nullopt;
}

MaybeExpr parts_beside_circular_function(const Integrand& integrand, Integrator& integrator) {
    const Operands factors = factors_of(integrand.f);
    const auto is_circular_alone = [&](const Expr& e) { return features_of(e, integrand.x) == feature::circular; };
    return std::any_of(factors.begin(), factors.end(), is_circular_alone) ? parts_on_primitive(integrand, integrator)
                                                                          : std::nullopt;
}

}  // namespace antideriv::transcendental
