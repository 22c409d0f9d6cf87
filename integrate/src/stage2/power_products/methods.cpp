#include "cre/polynomial.hpp"
#include "engines/substitution/monomial_substitution.hpp"
#include "stage2/power_products/closing.hpp"
#include "stage2/power_products/linear_root.hpp"
#include "stage3/stage3.hpp"

namespace antideriv {
namespace {

MaybeExpr power_product(const Integrand& integrand, Integrator& integrator) {
    return integrate_power_product(integrand.f, integrand.x, integrator, true);
}

/// u = x^k may bring in a root of u, and so hide that the integrand is pseudo-elliptic.
MaybeExpr integral_power(const Integrand& integrand, Integrator& integrator) {
    const MaybeExpr answer = substitute_monomial(integrand, integrator);
    const bool may_be_lowered =
        answer && integrand.features == feature::radical && (features_of(*answer, integrand.x) & feature::special) != 0;
    const MaybeExpr lower =
        may_be_lowered ? integrate_pseudo_elliptic(integrand.f, integrand.x, integrator) : MaybeExpr();
    return lower ? lower : answer;
}

/// u = i x may clear %i from every sum, and so shows that 1 + i x divides 1 + x^2.
MaybeExpr imaginary_variable(const Integrand& integrand, Integrator& integrator) {
    const Expr& i = constants::i();
    const Expr& x = integrand.x;
    const auto is_complex_sum = [&](const Expr& e) { return e.is_sum() && !free_of(e, x) && !free_of(e, i); };
    if (!contains(integrand.f, is_complex_sum)) return std::nullopt;
    const Expr g = substitute(integrand.f, x, -i * x);
    if (contains(g, is_complex_sum)) return std::nullopt;
    return integrator.integrate_substituted(-i * g, x, i * x);
}

/// Sums in the numerator are multiplied out: those that hold radicals, or else the polynomials.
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

constexpr Method methods[] = {
    {"imaginary variable", feature::power, feature::power, imaginary_variable},
    {"descent to a simpler curve", feature::radical, feature::radical, integrate_by_elementary_descent},
    {"substitution for an integral power", feature::power, feature::power, integral_power},
    {"power product", feature::power, feature::power, power_product},
    {"sum of power products", feature::power, feature::power, sum_of_power_products},
    {"root of a linear fraction", feature::radical, feature::power, substitute_linear_root},
};

}  // namespace

Methods algebraic_methods() { return methods; }

}  // namespace antideriv
