#include "engines/substitution/power_substitution.hpp"

#include <algorithm>
#include <numeric>

#include "expr/cost.hpp"
#include "shapes/shapes.hpp"

namespace antideriv {
namespace {

Expr simplest_exponent(const Expr& e) { return e.is_number() ? e : smaller(multiply_out(e), rational_form(e)); }

/// Whether x occurs only in powers of the base.
bool add_exponents(const Expr& e, const Expr& base, const Expr& x, Exprs& exponents) {
    if (free_of(e, x)) return true;
    if (e.base() == base && free_of(e.exponent(), x)) {
        exponents.push_back(e.exponent());
        return true;
    }
    return e != x && std::ranges::all_of(
                         e.operands(), [&](const Expr& operand) { return add_exponents(operand, base, x, exponents); });
}

/// The base of the first monomial in `e`: x, or a nested power of it.
Expr first_base(const Expr& e, const Expr& x) {
    if (!e.is_product() && written_degree(e, x, x)) return e.base();
    const auto varying = std::ranges::find_if(e.operands(), [&](const Expr& operand) { return !free_of(operand, x); });
    return varying != e.operands().end() ? first_base(*varying, x) : x;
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
    return lowest.value_or(0);
}

/// e^exponent without the powers of x that its products and sums hold; their degree is added to `degree`.
Expr without_powers(const Expr& e, const Expr& exponent, const Expr& x, Expr& degree) {
    Expr rest = 1;
    for (const Expr& factor : factors_of(e)) {
        const Expr power = exponent * factor.exponent();
        if (const auto own = written_degree(factor, x, x)) {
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

/// f = outer * g(u), where `outer` is a locally constant multiple of x^degree.
struct Form {
    Expr outer = 1;
    Expr degree = 0;
    Expr g = 1;
    PowerSubstitution u;
};

std::optional<Form> form_of(const Expr& f, const Expr& x, bool take_out_powers) {
    Form form;
    for (const Expr& factor : factors_of(f)) {
        Expr degree = 0;
        const bool open = take_out_powers || written_degree(factor, x, x);
        const Expr rest = open ? without_powers(factor, 1, x, degree) : factor;
        form.outer *= factor.base().is_sum() && factor.exponent().is_integer() ? pow(x, degree) : factor / rest;
        form.degree += degree;
        form.g *= rest;
    }
    const auto u = PowerSubstitution::largest_for(form.g, first_base(form.g, x), x);
    if (!u) return std::nullopt;
    form.u = *u;
    return form;
}

/// The largest k such that `e` is written as a polynomial in x^k, if it is one with a constant term.
std::optional<int> written_spacing(const Expr& e, const Expr& x) {
    int k = 0;
    bool has_constant_term = false;
    for (const Expr& term : terms_of(e)) {
        has_constant_term = has_constant_term || free_of(term, x);
        for (const Expr& factor : factors_of(term)) {
            if (free_of(factor, x)) continue;
            const int degree = factor.base() == x ? factor.exponent().to_int().value_or(0) : 0;
            if (degree <= 0) return std::nullopt;
            k = std::gcd(k, degree);
        }
    }
    return has_constant_term ? std::optional(k) : std::nullopt;
}

/// The k of the substitution, if f is a power of x times powers of such polynomials. They hold no power of x to take
/// out.
std::optional<Number> plain_exponent(const Integrand& integrand) {
    const Expr& x = integrand.x;
    Number k;
    Number degree;
    for (const Expr& factor : factors_of(integrand.f)) {
        if (!free_of(factor.exponent(), x)) return std::nullopt;
        if (factor.base() == x) {
            degree = numeric_factor(factor.exponent());
        } else if (const auto spacing = written_spacing(factor.base(), x)) {
            k = gcd(k, *spacing);
        } else {
            return std::nullopt;
        }
    }
    return integrand.features == 0 ? gcd(k, degree + 1) : k;
}

/// The form with the powers of x taken out of the sums, unless that gains nothing.
std::optional<Form> best_form_of(const Expr& f, const Expr& x) {
    std::optional<Form> form = form_of(f, x, false);
    std::optional<Form> opened = form_of(f, x, true);
    const Expr gain = form && opened ? opened->u.k / form->u.k : 0;
    const bool is_exact = opened && written_degree(opened->outer, x, x);
    return !form || (gain.is_number() && gain.number().abs() > 1) || (is_exact && !gain.is_one()) ? opened : form;
}

/// Whether f is a root of x times a periodic function of x, whose argument a substitution would only make worse.
bool only_clears_outer_root(const Integrand& integrand) {
    const Expr& x = integrand.x;
    if ((integrand.features & ~(feature::radical | feature::trigonometric | feature::exponential)) != 0) return false;
    const auto [outer, rest] = split_factors_by(integrand.f, [&](const Expr& e) { return e.base() == x; });
    const auto inner = outer.exponent().is_integer() ? std::nullopt : PowerSubstitution::largest_for(rest, x, x);
    return inner && (inner->k == 1 || inner->k == -1);
}

}  // namespace

std::optional<PowerSubstitution> PowerSubstitution::largest_for(const Expr& e, const Expr& base, const Expr& x) {
    Exprs exponents;
    if (!add_exponents(e, base, x, exponents) || exponents.empty()) return std::nullopt;
    Number divisor;
    for (const Expr& exponent : exponents) {
        Expr ratio = exponent / exponents[0];
        if (!ratio.is_number()) ratio = rational_form(ratio);
        if (!ratio.is_number()) return std::nullopt;
        divisor = gcd(divisor, ratio.number());
    }
    const Expr k = divisor * exponents[0];
    const bool has_wrong_sign = k.is_number() && looks_negative(k) != std::ranges::all_of(exponents, looks_negative);
    return PowerSubstitution{base, has_wrong_sign ? -k : k};
}

Expr PowerSubstitution::rewrite(const Expr& e, const Expr& x) const {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (free_of(part, x)) return part;
        if (part.base() != base || !free_of(part.exponent(), x)) return std::nullopt;
        return pow(x, simplest_exponent(part.exponent() / k));
    });
}

MaybeExpr PowerSubstitution::integrate(const Expr& r, const Expr& g, const Expr& u, Integrator& integrator) const {
    if (r.is_integer()) return integrator.integrate_substituted(pow(u, r) * g, u, pow(base, k));
    // The given root of u is marked as (c u)^r, to tell it from principal roots of u that a closing may bring in.
    const Expr c = dummy_symbol({r, g, u, base});
    const Expr marked = c * u;
    const auto integral = integrator.integrate(pow(marked, r) * g, u);
    if (!integral) return std::nullopt;
    integrator.note_substitution(u, pow(base, k));
    integrator.note_substitution(c, 1);
    return replace(*integral, [&](const Expr& e) -> MaybeExpr {
        if (e.is_power() && e.base() == marked) return pow(base, simplest_exponent(k * e.exponent()));
        if (e.is_symbol()) return e == u ? pow(base, k) : e == c ? 1 : e;
        return std::nullopt;
    });
}

MaybeExpr substitute_integral_power(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const Expr measure = x * integrand.f;  // f dx = measure dx/x, and dx/x = du/(k u).
    const auto u = PowerSubstitution::largest_for(measure, x, x);
    if (!u || u->k.is_one() || only_clears_outer_root(integrand)) return std::nullopt;
    return u->integrate(-1, u->rewrite(measure, x) / u->k, x, integrator);
}

MaybeExpr substitute_monomial(const Integrand& integrand, Integrator& integrator) {
    const Expr& f = integrand.f;
    const Expr& x = integrand.x;
    const auto plain_k = plain_exponent(integrand);
    if (plain_k == 1) return std::nullopt;
    std::optional<Form> form = plain_k ? form_of(f, x, false) : best_form_of(f, x);
    if (form && integrand.features == 0) form->u.k = gcd(form->u.k.number(), form->degree.number() + 1);
    if (!form || (form->u.base == x && form->u.k.is_one())) return std::nullopt;

    // With u = base^k of degree n in x, f dx is a locally constant multiple of u^(r-1) g(u) du/n.
    const Expr n = written_degree(form->u.base, x, x).value_or(1) * form->u.k;
    const Expr r = simplest_exponent((form->degree + 1) / n);
    const Expr g = form->u.rewrite(form->g, x);
    // A nested radical calls for a further substitution, in which a root of u would lose its mark.
    const auto is_nested = [&](const Expr& e) {
        return e.is_power() && !e.exponent().is_integer() && e.base().is_sum() &&
               (features_of(e.base(), x) & feature::radical) != 0;
    };
    if (!r.is_integer() && contains(g, is_nested)) return std::nullopt;
    const auto integral = form->u.integrate(r - 1, g, x, integrator);
    if (!integral) return std::nullopt;
    return form->outer * x / (pow(form->u.base, simplest_exponent(form->u.k * r)) * n) * *integral;
}

}  // namespace antideriv
