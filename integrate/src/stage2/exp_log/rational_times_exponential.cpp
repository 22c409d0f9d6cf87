// A rational function or a power, times the exponential of a + b*l^n for a linear form l.
#include <algorithm>

#include "algebraic_numbers/points.hpp"
#include "algebraic_numbers/roots.hpp"
#include "cre/compact.hpp"
#include "cre/recognise.hpp"
#include "engines/hermite/hyperexponential.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/powers_of_exponential.hpp"
#include "stage2/exp_log/transcendental.hpp"

namespace antideriv::transcendental {
namespace {

/// The linear form of which the cofactor has the most awkward power, since the others can be expanded in it.
Expr preferred_linear_form(const Expr& cofactor, const Expr& x) {
    Expr best = x;
    int highest = 0;
    for (const Expr& factor : factors_of(cofactor)) {
        if (free_of(factor, x)) continue;
        const int order = is_natural(factor.exponent()) ? factor.exponent().to_int().value_or(1) : INT32_MAX;
        if (order <= highest) continue;
        const Expr form = as_linear(factor.base(), x) ? factor.base() : rational_form(1 / log_derivative(factor, x));
        if (!as_linear(form, x)) continue;
        best = form == factor.base() ? form : split_factors(form, x).dependent;
        highest = order;
    }
    return best;
}

/// The l and n for which rate = constant * l^(n-1).
std::optional<std::pair<Expr, Expr>> power_in_exponent(const Expr& h, const Expr& rate, const Expr& cofactor,
                                                       const Expr& x) {
    if (free_of(rate, x)) return std::pair{preferred_linear_form(cofactor, x), Expr(1)};
    const Expr growth = log_derivative(rate, x);
    const Expr form = split_factors(rational_form(1 / growth), x).dependent;
    if (!as_linear(form, x)) return std::nullopt;
    const Exprs written = collect(
        h, [&](const Expr& e) { return e.is_power() && as_linear(e.base(), x) && constant_ratio(e.base(), form, x); });
    const Expr l = written.empty() ? form : written[0].base();
    const MaybeExpr lowered = constant_ratio(growth, log_derivative(l, x), x);
    if (!lowered || *lowered == -1) return std::nullopt;
    return std::pair{l, *lowered + 1};
}

/// h/exp(k*l^n), which is at least locally constant.
Expr constant_factor(const Expr& h, const Expr& l, const Expr& n, const Expr& x) {
    const Expr slope = diff(l, x);
    Exprs factors;
    const auto varying_part = [&](const Expr& u) { return diff(u, x) * l / (n * slope); };
    for (const Expr& factor : factors_of(h)) {
        if (!free_of(factor.base(), x)) {
            const Expr inner = split_factors(factor.base(), x).dependent;
            const bool is_plain = free_of(inner.base(), x);
            factors.push_back(factor * (is_plain
                                            ? pow(inner.base(), -factor.exponent() * varying_part(inner.exponent()))
                                            : exp(-log_derivative(factor, x) * l / (n * slope))));
            continue;
        }
        // Several exponents may make a power of l only together. Each is then taken where l vanishes.
        const Expr rest = rational_form(factor.exponent() - varying_part(factor.exponent()));
        const Expr zero_of_l = -substitute(l, x, 0) / slope;
        const Expr exponent = free_of(rest, x) ? rest : rational_form(substitute(factor.exponent(), x, zero_of_l));
        factors.push_back(pow(factor.base(), smaller(exponent, multiply_out(exponent))));
    }
    return product(factors);
}

PowersOfExponential about(const Expr& h, const Expr& rate, const Expr& l, const Expr& n, const Expr& x) {
    const Expr slope = rational_form(diff(l, x));
    const Expr k = rational_form(rate / (n * slope * pow(l, n - 1)));
    Expr constant = constant_factor(h, l, n, x);
    // Where completing the square spreads over several bases, the constant is shorter when taken at x = 0.
    const auto is_entire = [&](const Expr& e) { return free_of(e.base(), x) && is_polynomial_in(e.exponent(), x); };
    if (n == 2 && std::all_of(factors_of(h).begin(), factors_of(h).end(), is_entire)) {
        constant = smaller(constant, substitute(h, x, 0) * exp(-k * pow(substitute(l, x, 0), 2)));
    }
    return {h, constant, k, l, n, slope};
}

MaybeExpr by_exponential_monomials(const Expr& cofactor, const PowersOfExponential& powers, const Expr& x) {
    const auto monomials = as_monomials(cofactor, powers.l, x);
    if (!monomials) return std::nullopt;
    Exprs terms;
    for (const Monomial& monomial : *monomials) terms.push_back(powers.integral(monomial));
    return sum(terms);
}

/// Hermite's reduction leaves simple poles, which close in Ei if the exponent is linear, and a short polynomial.
MaybeExpr by_reduction(const Expr& cofactor, const Expr& h, const Expr& rate, const Expr& x) {
    const auto [rational, algebraic] = split_rational_factors(cofactor, x);
    Ring ring{rational};
    const auto r = rational_in(ring, rational, x);
    const auto log_rate = rational_in(ring, rate + log_derivative(algebraic, x), x);
    if (!r || !log_rate) return std::nullopt;
    const Hyperexponential hermite(ring, ring.index_of(x), *log_rate);
    const Reduction reduction = hermite.reduce(*r);
    Exprs terms;
    for (const Fraction& piece : hermite.exact_terms(reduction)) terms.push_back(piece.to_expr() * algebraic * h);
    if (is_zero(reduction.remainder)) return sum(terms);

    const Expr unit = hermite.unit().to_expr() * algebraic;
    if (!reduction.remainder.polynomial.is_zero()) {
        const auto power = power_in_exponent(h, rate, algebraic, x);
        const Expr rest = reduction.remainder.polynomial.to_expr(x) * unit;
        const MaybeExpr integral =
            power ? by_exponential_monomials(rest, about(h, rate, power->first, power->second, x), x) : std::nullopt;
        if (!integral) return std::nullopt;
        terms.push_back(*integral);
    }
    if (reduction.remainder.poles.empty()) return sum(terms);
    if (!free_of(rate, x) || hermite.branch_points().degree() > 0) return std::nullopt;
    const auto poles = simple_poles(ring, reduction.remainder.poles);
    if (!poles) return std::nullopt;
    for (const auto& [residue, point] : *poles) {
        const Expr l = point.to_expr(x);
        terms.push_back(about(h, rate, l, 1, x).integral({unit * residue.to_expr() / l, -1}));
    }
    return sum(terms);
}

/// With t = 1/l, exp(b/l) has a linear exponent.
MaybeExpr by_reciprocal(const Expr& f, const Expr& l, const Expr& x, Integrator& integrator) {
    const Expr constant = substitute(l, x, 0);
    const Expr slope = diff(l, x);
    const Expr t = dummy_symbol({f});
    const Expr g = replace(f, [&](const Expr& e) -> MaybeExpr {
        if (!is_rational_in(e, x)) return std::nullopt;
        return free_of(e, x) ? e : rational_form(substitute(e, x, (1 / t - constant) / slope));
    });
    return integrator.integrate_substituted(-g / (slope * t * t), t, 1 / l);
}

MaybeExpr integrate_product(const Expr& cofactor, const Expr& h, const Expr& x, Integrator& integrator) {
    const Expr rate = rational_form(log_derivative(h, x));
    if (free_of(h, x) || rate.is_zero()) {
        const MaybeExpr integral = integrator.integrate(cofactor, x);
        return integral ? MaybeExpr(h * *integral) : std::nullopt;
    }
    const auto power = power_in_exponent(h, rate, cofactor, x);
    // Incomplete gamma functions of several orders would hide an elementary integral.
    const bool is_linear_or_square = power && (power->second.is_one() || power->second == 2);
    const bool reduces_first = is_polynomial_in(rate, x) && (!is_linear_or_square || !is_rational_in(cofactor, x)) &&
                               contains(cofactor, [&](const Expr& e) { return e.is_sum() && !free_of(e, x); });
    if (reduces_first) {
        const MaybeExpr integral = by_reduction(cofactor, h, rate, x);
        if (integral && !contains(*integral, Fn::gamma_incomplete)) return integral;
    }
    if (!power) return is_polynomial_in(rate, x) ? by_reduction(cofactor, h, rate, x) : std::nullopt;
    const auto& [l, n] = *power;
    if (MaybeExpr integral = by_exponential_monomials(cofactor, about(h, rate, l, n, x), x)) return integral;
    if (!is_rational_in(cofactor, x) || !n.is_integer()) return std::nullopt;
    return is_natural(n) ? by_reduction(cofactor, h, rate, x) : by_reciprocal(cofactor * h, l, x, integrator);
}

bool has_exponential(const Expr& e, const Expr& x) {
    return contains(e, [&](const Expr& part) { return is_exponential(part, x); });
}

}  // namespace

MaybeExpr rational_times_exponential(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const auto [exponential, cofactor] =
        split_factors_by(integrand.f, [&](const Expr& e) { return has_exponential(e, x); });
    const Expr expanded = multiply_out(exponential, x);
    std::vector<Partition> products;
    for (const Expr& term : terms_of(expanded)) {
        products.push_back(split_factors_by(term, [&](const Expr& e) { return is_exponential(e, x); }));
        if (has_exponential(products.back().no, x)) return std::nullopt;
        if (features_of(log_derivative(products.back().yes, x), x) & ~feature::power) return std::nullopt;
    }
    Exprs integrals;
    for (const auto& [h, others] : products) {
        const MaybeExpr integral = integrate_product(cofactor * others, h, x, integrator);
        if (!integral) return std::nullopt;
        integrals.push_back(*integral);
    }
    return sum(integrals);
}

}  // namespace antideriv::transcendental
