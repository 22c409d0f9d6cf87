// u = asin(v) and its kin.
#include <algorithm>

#include "functions/registry.hpp"
#include "transcendental/charts.hpp"
#include "transcendental/monomials.hpp"
#include "transcendental/transcendental.hpp"

namespace antideriv::transcendental {
namespace {

/// r(v) as y(u)^(2k) times what remains, where `square` is y^2 in v.
Expr with_powers_of_radical(const Expr& r, const Expr& square, const Expr& v, const Expr& y) {
    Ring ring{r};
    const Fraction f = ring(r).factored();
    const Fraction y_squared = ring(square);
    const auto factors = f.factors();
    std::optional<long> k;
    for (const auto& [base, exponent] : y_squared.factors()) {
        if (base == ring(v)) continue;
        const auto own = std::find_if(factors.begin(), factors.end(), [b = base](const auto& p) { return p.first == b; });
        const long multiple = own == factors.end() ? 0 : own->second;
        if (!k || multiple < *k * exponent) k = multiple * exponent;
    }
    return (f / y_squared.pow(*k)).to_expr() * pow(y, 2 * *k);
}

}  // namespace

MaybeExpr function_of_inverse(const Integrand& integrand, Integrator& integrator) {
    const Expr &f = integrand.f, &x = integrand.x;
    const Exprs calls = collect(f, [&](const Expr& e) {
        return e.is_call() && (is_inverse_circular(e.function()) || is_inverse_hyperbolic(e.function())) && !free_of(e, x);
    });
    if (calls.size() != 1) return std::nullopt;
    const Expr& g = calls[0];
    const Expr u = dummy_symbol({f});
    const Expr v = dummy_symbol({f, u});
    const auto [outer, cofactor] = split_factors_by(substitute(f, g, u), [&](const Expr& e) { return free_of(e, x); });
    const MaybeExpr x_of_v = inverse_of_linear_fraction(g[0], x, v);
    if (!x_of_v || !free_of(cofactor, u)) return std::nullopt;

    const Tower tower{cofactor / diff(g, x), x};
    TowerField field(tower);
    const auto terms = field.terms(tower.integrand);
    if (!terms) return std::nullopt;
    const Expr y_of_v = call(radical_function(g.function()), {call(g.function(), {v})});
    const Expr y_of_u = call(radical_function(g.function()), {u});
    const auto reciprocal = field.single_term(1 / substitute(y_of_v, v, g[0]));
    Exprs integrals;
    for (Term term : *terms) {
        const bool has_y = !field.hermite(term.radical).is_rational();
        if (has_y) term = field.times(term, *reciprocal);
        const Hermite& hermite = field.hermite(term.radical);
        if (!hermite.is_rational()) return std::nullopt;
        const Expr r = substitute((term.coefficient / hermite.unit()).to_expr(), x, *x_of_v);
        const Expr in_v = with_powers_of_radical(r, y_of_v * y_of_v, v, y_of_u) * (has_y ? y_of_u : 1);
        const Expr in_u = substitute(in_v, v, call(direct_function(g.function()), {u}));
        const MaybeExpr integral = integrator.integrate_substituted(outer * in_u, u, g);
        if (!integral) return std::nullopt;
        integrals.push_back(term.radical * hermite.unit().to_expr() * *integral);
    }
    return sum(integrals);
}

}  // namespace antideriv::transcendental
