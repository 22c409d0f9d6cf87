#include "context/budget.hpp"
#include "cre/partial_fractions.hpp"
#include "method/allowances.hpp"
#include "shapes/shapes.hpp"
#include "stage2/general/general.hpp"

namespace antideriv::general {

MaybeExpr expansion(const Integrand& integrand, Integrator& integrator) {
    const Expr& f = integrand.f;
    const Expr& x = integrand.x;
    if (f.is_sum()) return std::nullopt;
    const MaybeExpr expanded = attempt(expansion_work, [&] { return MaybeExpr(multiply_out(f, x)); });
    if (!expanded || *expanded == f) return std::nullopt;
    return integrate_each_term(*expanded, x, integrator);
}

MaybeExpr partial_fraction_expansion(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const auto [rational, rest] = split_rational_factors(integrand.f, x);
    if (is_polynomial_in(rational, x)) return std::nullopt;
    Ring ring{rational};
    const auto function = RationalFunction::from(ring, rational, x);
    if (!function) return std::nullopt;
    const PartialFractions fractions = partial_fractions(*function);
    Exprs terms{fractions.polynomial.to_expr(x) * rest};
    for (const auto& [base, numerators] : fractions.poles) {
        for (long k = 1; k <= std::ssize(numerators); ++k) {
            terms.push_back(numerators[k - 1].to_expr(x) * pow(base.to_expr(x), -k) * rest);
        }
    }
    return integrate_each_term(sum(terms), x, integrator);
}

}  // namespace antideriv::general
