#include "cre/polynomial.hpp"
#include "shapes/shapes.hpp"
#include "stage2/special/special.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv {
namespace {

/// The integral of p E(n, z) for a polynomial p and a linear z, by parts: E(n+1, z)' = -E(n, z) z'.
Expr raise_order(Expr p, Expr n, const Expr& z, const Expr& x) {
    const Expr slope = diff(z, x);
    Exprs terms;
    for (; !p.is_zero(); p = diff(p, x) / slope) {
        n += 1;
        terms.push_back(-p * call(Fn::expintegral_e, {n, z}) / slope);
    }
    return sum(terms);
}

}  // namespace

/// For a monomial M of degree s in z, the integral of M gamma(a, z) dz/z is M (gamma(a, z) - z^-s gamma(a+s, z))/s.
/// Since E(n, z) = z^(n-1) gamma(1-n, z), that of M E(n, z) dz/z is M (E(n, z) - E(1-s, z))/(s+n-1).
MaybeExpr incomplete_gamma(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const auto is_wanted = [](const Expr& e) { return e.is(Fn::gamma_incomplete) || e.is(Fn::expintegral_e); };
    const auto [g, cofactor] = split_factors_by(integrand.f, is_wanted);
    if (!is_wanted(g) || !free_of(g[0], x) || (features_of(cofactor * g[1], x) & ~feature::power) != 0) return {};
    const Expr &a = g[0], &z = g[1];
    const Expr rate = log_derivative(z, x);
    const auto monomials = as_monomials(cofactor / rate, z, x);
    if (!monomials) return std::nullopt;
    if (monomials->size() > 1 && g.is(Fn::expintegral_e) && is_polynomial_in(cofactor, x) && as_linear(z, x)) {
        return raise_order(cofactor, a, z, x);
    }
    Exprs terms;
    for (const auto& [m, s] : *monomials) {
        const Expr divisor = rational_form(g.is(Fn::expintegral_e) ? s + a - 1 : s);
        if (divisor.is_zero()) {
            const MaybeExpr series = hypergeometric_series({m * rate * g, x, integrand.features}, integrator);
            if (!series) return std::nullopt;
            terms.push_back(*series);
            continue;
        }
        const Expr other = g.is(Fn::expintegral_e) ? call(Fn::expintegral_e, {1 - s, z})
                                                   : pow(z, -s) * call(Fn::gamma_incomplete, {a + s, z});
        terms.push_back(m * g / divisor - m * other / divisor);
    }
    return sum(terms);
}

}  // namespace antideriv
