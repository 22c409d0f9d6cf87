#include "stage2/power_products/methods.hpp"

#include "cre/polynomial.hpp"
#include "engines/substitution/power_substitution.hpp"
#include "expr/node.hpp"
#include "stage2/power_products/closing.hpp"

namespace antideriv {

MaybeExpr power_product(const Integrand& integrand, Integrator& integrator) {
    return integrate_power_product(integrand.f, integrand.x, integrator, true);
}

/// u = x^k may bring in a root of u, and so hide that the integrand is pseudo-elliptic.
MaybeExpr integral_power(const Integrand& integrand, Integrator& integrator) {
    const MaybeExpr answer = substitute_monomial(integrand, integrator);
    const bool may_be_lowered =
        answer && integrand.features == feature::radical && (features_of(*answer, integrand.x) & feature::special) != 0;
    const MaybeExpr lower =
        may_be_lowered ? integrator.integrate_in_lower_class(integrand.f, integrand.x) : MaybeExpr();
    return lower ? lower : answer;
}

MaybeExpr imaginary_variable(const Integrand& integrand, Integrator& integrator) {
    const Expr& i = constants::i();
    const Expr& x = integrand.x;
    const auto is_complex_sum = [&](const Expr& e) { return e.is_sum() && !free_of(e, x) && !free_of(e, i); };
    if (!contains(integrand.f, node_flag::holds_complex_unit, is_complex_sum)) return std::nullopt;
    const Expr g = substitute(integrand.f, x, -i * x);
    if (contains(g, is_complex_sum)) return std::nullopt;
    return integrator.integrate_substituted(-i * g, x, i * x);
}

MaybeExpr sum_of_power_products(const Integrand& integrand, Integrator& integrator) {
    if (integrand.f.is_sum()) return std::nullopt;
    for (const bool polynomials : {false, true}) {
        if (polynomials && (integrand.features & feature::symbolic_power) == 0) break;
        Exprs open;
        Exprs whole;
        for (const Expr& factor : factors_of(integrand.f)) {
            const bool natural = factor.exponent().is_integer() && !looks_negative(factor.exponent());
            const bool opens = natural && factor.base().is_sum() && is_rational_in(factor, integrand.x) == polynomials;
            (opens ? open : whole).push_back(factor);
        }
        if (open.empty()) continue;
        return integrator.integrate(distribute(product(whole), multiply_out(product(open), integrand.x)), integrand.x);
    }
    return std::nullopt;
}

}  // namespace antideriv
