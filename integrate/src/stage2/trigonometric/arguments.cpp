#include "antideriv/algebra.hpp"
#include "shapes/shapes.hpp"
#include "stage2/trigonometric/rewritings.hpp"
#include "stage2/trigonometric/waves/waves.hpp"

namespace antideriv::trigonometric {

MaybeExpr by_power_of_argument(const Integrand& integrand, Integrator& integrator) {
    const auto& [f, x, features] = integrand;
    const Expr y = dummy_symbol({f});
    std::optional<Phase> first;
    Replacements linear;
    for (const Expr& ratio : ratios_in(f, x)) {
        const auto phase = as_phase(ratio[0], x);
        if (!first) first = phase;
        if (!phase || phase->n.is_one() || phase->w != first->w || phase->n != first->n) return std::nullopt;
        linear.emplace_back(ratio, call(ratio.function(), {phase->a + phase->b * y}));
    }
    if (!first) return std::nullopt;
    const auto& [a, b, w, n] = *first;
    const Expr power = pow(w, n);
    const auto [amplitude, periodic] = split_factors(substitute(f, linear), y);
    if (!free_of(periodic, x)) return std::nullopt;

    if (const auto powers = as_monomials(amplitude, w, x)) {
        Exprs terms;
        for (const auto& [value, exponent] : *powers) {
            const Expr order = rational_form((exponent + 1) / n);
            const MaybeExpr integral = order.is_integer()
                                           ? integrator.integrate_substituted(pow(y, order - 1) * periodic, y, power)
                                           : std::nullopt;
            if (!integral) return std::nullopt;
            terms.push_back(value * w / (n * diff(w, x) * pow(power, order)) * *integral);
        }
        return sum(terms);
    }
    const Expr degree = 1 / n;
    const auto line = as_mobius(w, x);
    if (!line || !degree.is_integer() || !is_rational_in(amplitude, x)) return std::nullopt;
    const Expr inverse = line->inverse(pow(y, degree));
    return integrator.integrate_substituted(
        rational_form(substitute(amplitude, x, inverse) * diff(inverse, y)) * periodic, y, power);
}

MaybeExpr by_whole_argument(const Integrand& integrand, Integrator& integrator) {
    const auto& [f, x, features] = integrand;
    const Expr* ratio = first_ratio_in(f, x);
    if (ratio == nullptr) return std::nullopt;
    const Expr& u = (*ratio)[0];
    if (u.is_sum() || first_ratio_in(u, x) != nullptr || as_phase(u, x)) return std::nullopt;
    const Expr y = dummy_symbol({f});
    const auto [amplitude, periodic] = split_factors(substitute(f, u, y), y);
    if (!free_of(periodic, x) || first_ratio_in(amplitude, x) != nullptr) return std::nullopt;
    const Expr quotient = rational_form(amplitude / diff(u, x));
    const MaybeExpr m = degree_in(quotient, u, x);
    const MaybeExpr integral = m ? integrator.integrate_substituted(pow(y, *m) * periodic, y, u) : std::nullopt;
    return integral ? MaybeExpr(rational_form(quotient / pow(u, *m)) * *integral) : std::nullopt;
}

MaybeExpr by_logarithm_in_argument(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    // F(log(c x^n))/x is plainer in the logarithm.
    const Expr amplitude = split_amplitude(integrand.f, x).amplitude;
    if ((integrand.features & feature::radical) == 0 || amplitude == 1 / x) return std::nullopt;
    const Expr algebraic = exponentialize(integrand.f);
    return features_of(algebraic, x) == feature::radical ? integrator.integrate(algebraic, x) : std::nullopt;
}

}  // namespace antideriv::trigonometric
