#include "engines/substitution/monomial_substitution.hpp"

#include <algorithm>

#include "cre/ring.hpp"
#include "engines/substitution/power_substitution.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv {
namespace {

Expr simplest_exponent(const Expr& e) { return e.is_number() ? e : smaller(multiply_out(e), rational_form(e)); }

/// The n for which e is a locally constant multiple of x^n.
MaybeExpr monomial_degree(const Expr& e, const Expr& x) {
    if (free_of(e, x)) return 0;
    if (e == x) return 1;
    if (e.is_power()) {
        const auto inner = free_of(e.exponent(), x) ? monomial_degree(e.base(), x) : std::nullopt;
        return inner ? MaybeExpr(*inner * e.exponent()) : std::nullopt;
    }
    if (!e.is_product()) return std::nullopt;
    Expr total = 0;
    for (const Expr& factor : e.operands()) {
        const auto degree = monomial_degree(factor, x);
        if (!degree) return std::nullopt;
        total += *degree;
    }
    return total;
}

/// f = outer * g(base^k), where `outer` is a locally constant multiple of x^degree, and the base is x or a nested
/// power of it.
struct Form {
    Expr outer = 1;
    Expr degree = 0;
    Expr g = 1;
    Expr base;
    Expr k;
};

bool add_powers(const Expr& e, const Expr& x, MaybeExpr& base, Exprs& exponents) {
    if (free_of(e, x)) return true;
    if (!e.is_product() && monomial_degree(e, x)) {
        if (!base) base = e.base();
        exponents.push_back(e.exponent());
        return e.base() == *base;
    }
    return std::all_of(e.operands().begin(), e.operands().end(),
                       [&](const Expr& operand) { return add_powers(operand, x, base, exponents); });
}

/// j for a x^j + b x^n; zero unless every term is a multiple of a power of x.
Expr lowest_degree(const Expr& e, const Expr& x) {
    MaybeExpr lowest;
    for (const Expr& term : terms_of(e)) {
        const Expr power = split_factors(term, x).dependent;
        if (power.base() != x) return 0;
        const Expr step = lowest ? power.exponent() - *lowest : Expr(-1);
        if (step.is_number() ? step.number().sign() < 0 : power.exponent().size() < lowest->size())
            lowest = power.exponent();
    }
    return *lowest;
}

/// e^exponent without the powers of x that its products and sums hold; their degree is added to `degree`.
Expr without_powers(const Expr& e, const Expr& exponent, const Expr& x, Expr& degree) {
    Expr rest = 1;
    for (const Expr& factor : factors_of(e)) {
        const Expr power = exponent * factor.exponent();
        if (const auto own = monomial_degree(factor, x)) {
            degree += *own * exponent;
        } else if (factor.base().is_sum()) {
            const Expr lowest = lowest_degree(factor.base(), x);
            degree += lowest * power;
            rest *= pow(distribute(pow(x, -lowest), factor.base()), power);
        } else {
            rest *= without_powers(factor.base(), power, x, degree);
        }
    }
    return rest;
}

std::optional<Form> form_of(const Expr& f, const Expr& x, bool take_out_powers) {
    Form form;
    for (const Expr& factor : factors_of(f)) {
        Expr degree = 0;
        const bool open = take_out_powers || monomial_degree(factor, x);
        const Expr rest = open ? without_powers(factor, 1, x, degree) : factor;
        form.outer *= factor.base().is_sum() && factor.exponent().is_integer() ? pow(x, degree) : factor / rest;
        form.degree += degree;
        form.g *= rest;
    }
    MaybeExpr base;
    Exprs exponents;
    if (!add_powers(form.g, x, base, exponents) || !base) return std::nullopt;
    const auto k = common_divisor(exponents);
    if (!k) return std::nullopt;
    form.base = *base;
    form.k = k->is_number() && std::all_of(exponents.begin(), exponents.end(), looks_negative) ? -*k : *k;
    return form;
}

}  // namespace

MaybeExpr integrate_in_power(Integrator& integrator, const Expr& r, const Expr& g, const Expr& u, const Expr& base,
                             const Expr& k) {
    if (r.is_integer()) return integrator.integrate_substituted(pow(u, r) * g, u, pow(base, k));
    // The given root of u is marked as (c u)^r, to tell it from principal roots of u that a closing may bring in.
    const Expr c = dummy_symbol({r, g, u, base});
    const Expr marked = c * u;
    const auto integral = integrator.integrate(pow(marked, r) * g, u);
    if (!integral) return std::nullopt;
    return replace(*integral, [&](const Expr& e) -> MaybeExpr {
        if (e.is_power() && e.base() == marked) return pow(base, simplest_exponent(k * e.exponent()));
        if (e.is_symbol()) return e == u ? pow(base, k) : e == c ? 1 : e;
        return std::nullopt;
    });
}

MaybeExpr substitute_monomial(const Integrand& integrand, Integrator& integrator) {
    const Expr& f = integrand.f;
    const Expr& x = integrand.x;
    std::optional<Form> form = form_of(f, x, false);
    const std::optional<Form> opened = form_of(f, x, true);
    const Expr gain = form && opened ? opened->k / form->k : 0;
    const bool is_exact = opened && monomial_degree(opened->outer, x);
    if (!form || (gain.is_number() && gain.number().abs() > 1) || (is_exact && !gain.is_one())) form = opened;
    if (form && integrand.features == 0) form->k = gcd(form->k.number(), form->degree.number() + 1);
    if (!form || (form->base == x && form->k.is_one())) return std::nullopt;

    // With u = base^k of degree n in x, f dx is a locally constant multiple of u^(r-1) g(u) du/n.
    const Expr n = *monomial_degree(form->base, x) * form->k;
    const Expr r = simplest_exponent((form->degree + 1) / n);
    const Expr g = replace(form->g, [&](const Expr& e) -> MaybeExpr {
        if (free_of(e, x)) return e;
        if (e.base() != form->base) return std::nullopt;
        return pow(x, simplest_exponent(e.exponent() / form->k));
    });
    // A nested radical calls for a further substitution, in which a root of u would lose its mark.
    const auto is_nested = [&](const Expr& e) {
        return e.is_power() && !e.exponent().is_integer() && e.base().is_sum() &&
               (features_of(e.base(), x) & feature::radical) != 0;
    };
    if (!r.is_integer() && contains(g, is_nested)) return std::nullopt;
    const auto integral = integrate_in_power(integrator, r - 1, g, x, form->base, form->k);
    if (!integral) return std::nullopt;
    return form->outer * x / (pow(form->base, simplest_exponent(form->k * r)) * n) * *integral;
}

}  // namespace antideriv
