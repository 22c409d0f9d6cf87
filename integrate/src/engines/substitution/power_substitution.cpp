#include "engines/substitution/power_substitution.hpp"

#include <algorithm>

#include "cre/polynomial.hpp"
#include "stage2/exp_log/monomials.hpp"

namespace antideriv {
namespace {

void add_exponents(const Expr& e, const Expr& x, Exprs& exponents) {
    if (free_of(e, x)) return;
    if (e.base() == x && free_of(e.exponent(), x)) return exponents.push_back(e.exponent());
    for (const Expr& operand : e.operands()) add_exponents(operand, x, exponents);
}

/// Whether f is a root of x times a periodic function of x, whose argument a substitution would only make worse.
bool only_clears_outer_root(const Integrand& integrand) {
    const Expr& x = integrand.x;
    if ((integrand.features & ~(feature::radical | feature::trigonometric | feature::exponential)) != 0) return false;
    const auto [outer, rest] =
        transcendental::split_factors_by(integrand.f, [&](const Expr& e) { return e.base() == x; });
    return !outer.exponent().is_integer() && common_divisor(exponents_of(x, rest)) == Expr(1);
}

}  // namespace

Exprs exponents_of(const Expr& x, const Expr& e) {
    Exprs exponents;
    add_exponents(e, x, exponents);
    return exponents;
}

MaybeExpr common_divisor(const Exprs& exponents) {
    if (exponents.empty()) return std::nullopt;
    Number divisor;
    for (const Expr& exponent : exponents) {
        Expr ratio = exponent / exponents[0];
        if (!ratio.is_number()) ratio = rational_form(ratio);
        if (!ratio.is_number()) return std::nullopt;
        divisor = gcd(divisor, ratio.number());
    }
    const Expr k = divisor * exponents[0];
    return k.is_number() && looks_negative(k) ? -k : k;
}

MaybeExpr substitute_integral_power(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const Expr measure = x * integrand.f;  // f dx = measure dx/x, and dx/x = du/(k u).
    const Exprs exponents = exponents_of(x, measure);
    MaybeExpr k = common_divisor(exponents);
    if (k && k->is_number() && std::all_of(exponents.begin(), exponents.end(), looks_negative)) k = -*k;
    if (!k || k->is_one()) return std::nullopt;
    if (only_clears_outer_root(integrand)) return std::nullopt;
    const Expr g = replace(measure, [&](const Expr& e) -> MaybeExpr {
        if (free_of(e, x)) return e;
        if (e.base() != x || !free_of(e.exponent(), x)) return std::nullopt;
        return pow(x, rational_form(e.exponent() / *k));
    });
    return integrator.integrate_substituted(g / (*k * x), x, pow(x, *k));
}

}  // namespace antideriv
