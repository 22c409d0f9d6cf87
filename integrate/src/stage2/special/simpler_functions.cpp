// Functions that are simpler ones in disguise.
#include "shapes/shapes.hpp"
#include "stage2/special/special.hpp"

namespace antideriv {
namespace {

constexpr int largest_written_order = 20;

/// gamma_incomplete(n, z) exp(z), a polynomial for natural n, since gamma(n+1, z) = n gamma(n, z) + z^n exp(-z).
Expr gamma_polynomial(int n, const Expr& z) {
    return n == 1 ? 1 : distribute(n - 1, gamma_polynomial(n - 1, z)) + pow(z, n - 1);
}

MaybeExpr simpler_special_function(const Expr& e) {
    const int n = e.operands().size() == 2 ? e[0].to_int().value_or(0) : 0;
    if (n == 0 || std::abs(n) > largest_written_order) return std::nullopt;
    const Expr& z = e[1];
    if (e.is(Fn::zeta) && n > 1) return pow(-1, n) * call(Fn::polygamma, {n - 1, z}) / call(Fn::gamma, {n});
    if (e.is(Fn::gamma_incomplete) && n > 0) return gamma_polynomial(n, z) * exp(-z);
    if (e.is(Fn::expintegral_e) && n < 0) return pow(z, n - 1) * gamma_polynomial(1 - n, z) * exp(-z);
    return std::nullopt;
}

/// b^(c + k log(u)) = b^c u^(k log(b))
MaybeExpr power_for_exponential(const Expr& e, const Expr& x) {
    if (!e.is_power() || !free_of(e.base(), x)) return std::nullopt;
    const auto [c, varying] = split_terms(e.exponent(), x);
    const auto [k, g] = split_factors(varying, x);
    return g.is(Fn::log) ? MaybeExpr(pow(e.base(), c) * pow(g[0], k * log(e.base()))) : std::nullopt;
}

}  // namespace

MaybeExpr in_simpler_functions(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const Expr g = replace(integrand.f, [&](const Expr& e) -> MaybeExpr {
        if (free_of(e, x)) return e;
        return e.is_call() ? simpler_special_function(e) : power_for_exponential(e, x);
    });
    return g == integrand.f ? std::nullopt : integrator.integrate(g, x);
}

}  // namespace antideriv
