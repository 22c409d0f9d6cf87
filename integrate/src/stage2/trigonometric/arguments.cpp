#include "antideriv/algebra.hpp"
#include "cre/polynomial.hpp"
#include "shapes/shapes.hpp"
#include "stage2/trigonometric/rewritings.hpp"
#include "stage2/trigonometric/waves.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::trigonometric {
namespace {

/// factor * e, with the factor taken into the terms where that is smaller.
Expr scaled(const Expr& factor, const Expr& e) {
    if (e.is_sum()) return smaller(factor * e, map_operands(e, [&](const Expr& term) { return scaled(factor, term); }));
    Expr best = factor * e;
    for (const Expr& part : factors_of(e)) {
        if (part.is_sum()) best = smaller(best, e / part * scaled(factor, part));
    }
    return best;
}

}  // namespace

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
    const Linear line = *as_linear(w, x);

    if (const auto powers = as_monomials(amplitude, w, x)) {
        Exprs terms;
        for (const auto& [value, exponent] : *powers) {
            const Expr order = rational_form((exponent + 1) / n);
            const MaybeExpr integral = order.is_integer()
                                           ? integrator.integrate_substituted(pow(y, order - 1) * periodic, y, power)
                                           : std::nullopt;
            if (!integral) return std::nullopt;
            terms.push_back(value * w / (n * line.slope * pow(power, order)) * *integral);
        }
        return sum(terms);
    }
    const Expr degree = 1 / n;
    if (!degree.is_integer() || !is_rational_in(amplitude, x)) return std::nullopt;
    const Expr inverse = (pow(y, degree) - line.constant) / line.slope;
    return integrator.integrate_substituted(
        rational_form(substitute(amplitude, x, inverse) * diff(inverse, y)) * periodic, y, power);
}

MaybeExpr by_whole_argument(const Integrand& integrand, Integrator& integrator) {
    const auto& [f, x, features] = integrand;
    const Expr& u = (*first_ratio_in(f, x))[0];
    if (u.is_sum() || first_ratio_in(u, x) != nullptr || as_phase(u, x)) return std::nullopt;
    const Expr y = dummy_symbol({f});
    const auto [amplitude, periodic] = split_factors(substitute(f, u, y), y);
    if (!free_of(periodic, x) || first_ratio_in(amplitude, x) != nullptr) return std::nullopt;
    const Expr slope = diff(u, x);
    const Expr quotient = rational_form(amplitude / slope);
    const Expr m = rational_form(diff(quotient, x) * u / (quotient * slope));
    const MaybeExpr integral =
        free_of(m, x) ? integrator.integrate_substituted(pow(y, m) * periodic, y, u) : std::nullopt;
    return integral ? MaybeExpr(rational_form(quotient / pow(u, m)) * *integral) : std::nullopt;
}

MaybeExpr by_logarithm_in_argument(const Integrand& integrand, Integrator& integrator) {
    const Expr& f = integrand.f;
    const Expr& x = integrand.x;
    const Features features = integrand.features;
    const Exprs logarithms = collect(f, [&](const Expr& e) { return e.is(Fn::log) && !free_of(e, x); });
    if (logarithms.size() != 1) return std::nullopt;
    const Expr& logarithm = logarithms[0];
    const Expr y = dummy_symbol({f});
    const auto [amplitude, periodic] = split_factors(substitute(f, logarithm, y), y);
    if (!free_of(periodic, x) || ratios_in(periodic, y).empty()) return std::nullopt;
    const Exprs lines = collect(logarithm[0], [&](const Expr& e) { return e.is_sum() && as_linear(e, x); });
    const Expr w = lines.empty() ? x : lines[0];
    const MaybeExpr n = degree_in(logarithm[0], w, x);
    const MaybeExpr m = degree_in(amplitude, w, x);
    if (!n || !m) return std::nullopt;

    // sinh(2 log(u)) is rational in u.
    const Expr growth = compact((*m + 1) / *n);
    if (const Expr algebraic = (features & feature::radical) != 0 && !growth.is_zero() ? exponentialize(f) : f;
        !contains(algebraic, Fn::log)) {
        if (auto integral = integrator.integrate(algebraic, x)) return integral;
    }
    const MaybeExpr integral = integrator.integrate(exp(growth * y) * periodic, y);
    if (!integral) return std::nullopt;
    return amplitude * w / (*n * diff(w, x)) * substitute(scaled(exp(-growth * y), *integral), y, logarithm);
}

}  // namespace antideriv::trigonometric
