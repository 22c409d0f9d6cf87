#include "transcendental/power_substitution.hpp"

#include "poly/polynomial.hpp"

namespace antideriv {
namespace {

/// The powers of x in `e`, x itself among them if it stands alone.
void add_exponents(const Expr& e, const Expr& x, Exprs& exponents) {
    if (free_of(e, x)) return;
    if (e.base() == x && free_of(e.exponent(), x)) return exponents.push_back(e.exponent());
    for (const Expr& operand : e.operands()) add_exponents(operand, x, exponents);
}

}  // namespace

MaybeExpr common_divisor(const Exprs& exponents) {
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
    Exprs exponents;
    add_exponents(measure, x, exponents);
    const MaybeExpr k = exponents.empty() ? std::nullopt : common_divisor(exponents);
    if (!k || k->is_one()) return std::nullopt;
    const Expr g = replace(measure, [&](const Expr& e) -> MaybeExpr {
        if (free_of(e, x)) return e;
        if (e.base() != x || !free_of(e.exponent(), x)) return std::nullopt;
        return pow(x, rational_form(e.exponent() / *k));
    });
    return integrator.integrate_substituted(g / (*k * x), x, pow(x, *k));
}

}  // namespace antideriv
