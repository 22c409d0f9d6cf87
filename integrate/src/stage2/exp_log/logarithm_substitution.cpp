// u = log(w) and u = lambert_w(w), which turn powers of w into exponentials.
#include "cre/polynomial.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/transcendental.hpp"

namespace antideriv::transcendental {
namespace {

/// f = cofactor(x) * outer(u), where u stands for a function of w.
struct Composition {
    Expr function;
    Expr u;
    Expr outer;
    Expr cofactor;
    /// w'/w
    Expr rate;
    /// What u and the symbols for locally constant terms stand for.
    Replacements meanings;
};

/// Other logarithms with a proportional derivative are multiples of u, plus locally constant terms.
std::optional<Composition> composition_with(Fn function, const Expr& f, const Expr& x) {
    const auto is_wanted = [&](const Expr& e) { return e.is(function) && !free_of(e, x); };
    const Exprs calls = collect(f, is_wanted);
    if (calls.empty()) return std::nullopt;
    Composition c{calls[0], dummy_symbol({f})};
    for (const Expr& factor : factors_of(f)) {
        const Exprs inside = is_natural(factor.exponent()) ? Exprs{} : collect(factor, is_wanted);
        if (!inside.empty() && !is_wanted(factor)) c.function = inside[0];
    }
    c.rate = log_derivative(c.function[0], x);
    c.meanings = {{c.u, c.function}};
    Replacements in_u{{c.function, c.u}};
    Exprs used{f, c.u};
    for (const Expr& other : calls) {
        if (other == c.function || function != Fn::log || contains(other[0], is_wanted)) continue;
        const MaybeExpr ratio = constant_ratio(log_derivative(other[0], x), c.rate, x);
        if (!ratio) return std::nullopt;
        used.push_back(dummy_symbol({list(used)}));
        in_u.emplace_back(other, *ratio * c.u + used.back());
        c.meanings.emplace_back(used.back(), other - *ratio * c.function);
    }
    const auto [outer, cofactor] = split_factors_by(substitute(f, in_u), [&](const Expr& e) { return free_of(e, x); });
    if (!free_of(cofactor, c.u) || (features_of(cofactor * c.rate, x) & ~feature::power) != 0) return std::nullopt;
    c.outer = outer;
    c.cofactor = cofactor;
    return c;
}

/// `e` with power(c) put for each exp(c*u).
Expr with_powers_for_exponentials(const Expr& e, const Expr& u, FunctionRef<Expr(const Expr&)> power) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (free_of(part, u)) return part;
        if (!is_exp(part)) return std::nullopt;
        const auto coefficients = polynomial_coefficients(multiply_out(part.exponent(), u), u, 1);
        if (!coefficients) return std::nullopt;
        if (coefficients->empty()) return 1;
        const Expr constant = exp(rational_form(coefficients->front()));
        return coefficients->size() == 1 ? constant : constant * power(rational_form(coefficients->back()));
    });
}

/// A monomial M of degree m in w is locally a constant times w(u)^m, so the integral of M F(u) dw/w is
/// M w(u)^-m times that of w(u)^m F(u) dlog w(u).
MaybeExpr by_monomials(const Composition& c, const Expr& x, FunctionRef<Expr(const Expr&)> power_of_w,
                       FunctionRef<Expr(const Expr&)> exponential, Integrator& integrator) {
    const auto monomials = as_monomials(c.cofactor * rational_form(1 / c.rate), c.function[0], x);
    if (!monomials) return std::nullopt;
    const Expr measure = rational_form(log_derivative(power_of_w(1), c.u));
    Exprs terms;
    for (const auto& [value, degree] : *monomials) {
        const MaybeExpr integral = integrator.integrate(power_of_w(degree) * c.outer * measure, c.u);
        if (!integral) return std::nullopt;
        const Expr scaled = times_each_term(value * power_of_w(-degree), *integral, c.u);
        terms.push_back(with_powers_for_exponentials(scaled, c.u, exponential));
    }
    for (const auto& [name, meaning] : c.meanings) integrator.note_substitution(name, meaning);
    return substitute(sum(terms), c.meanings);
}

}  // namespace

MaybeExpr function_of_logarithm(const Integrand& integrand, Integrator& integrator) {
    const auto c = composition_with(Fn::log, integrand.f, integrand.x);
    if (!c) return std::nullopt;
    return by_monomials(
        *c, integrand.x, [&](const Expr& m) { return exp(m * c->u); },
        [&](const Expr& m) { return pow(c->function[0], m); }, integrator);
}

MaybeExpr function_of_lambert_w(const Integrand& integrand, Integrator& integrator) {
    const auto c = composition_with(Fn::lambert_w, integrand.f, integrand.x);
    if (!c) return std::nullopt;
    const Expr& u = c->u;
    return by_monomials(
        *c, integrand.x, [&](const Expr& m) { return pow(u, m) * exp(m * u); },
        [&](const Expr& m) { return m.is_integer() ? pow(c->function[0] / u, m) : exp(m * u); }, integrator);
}

}  // namespace antideriv::transcendental
