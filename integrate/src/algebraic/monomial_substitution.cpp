#include "algebraic/monomial_substitution.hpp"

#include <algorithm>

#include "poly/ring.hpp"
#include "rational/power_substitution.hpp"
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

/// f is a locally constant multiple of x^degree * g(base^k), where the base is x or a nested power of it.
struct Form {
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

std::optional<Form> form_of(const Expr& f, const Expr& x, bool take_out_powers) {
    Form form;
    for (const Expr& factor : factors_of(f)) {
        if (const auto degree = monomial_degree(factor, x)) {
            form.degree += *degree;
            continue;
        }
        const Expr lowest = take_out_powers ? lowest_degree(factor.base(), x) : 0;
        form.degree += lowest * factor.exponent();
        form.g *= pow(distribute(pow(x, -lowest), factor.base()), factor.exponent());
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

Expr with_formal_powers(const Expr& e, const Expr& u, const Expr& base, const Expr& k) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (free_of(part, u)) return part;
        if (part.base() != u) return std::nullopt;
        return pow(base, simplest_exponent(k * part.exponent()));
    });
}

MaybeExpr substitute_monomial(const Integrand& integrand, Integrator& integrator) {
    const Expr& f = integrand.f;
    const Expr& x = integrand.x;
    std::optional<Form> form = form_of(f, x, false);
    const std::optional<Form> opened = form_of(f, x, true);
    const Expr gain = form && opened ? opened->k / form->k : 0;
    if (!form || (gain.is_number() && gain.number().abs() > 1)) form = opened;
    if (!form || (form->base == x && form->k.is_one())) return std::nullopt;

    // With u = base^k of degree n in x, f dx is a locally constant multiple of u^(r-1) g(u) du/n.
    const Expr n = *monomial_degree(form->base, x) * form->k;
    const Expr r = simplest_exponent((form->degree + 1) / n);
    const Expr g = replace(form->g, [&](const Expr& e) -> MaybeExpr {
        if (free_of(e, x)) return e;
        if (e.base() != form->base) return std::nullopt;
        return pow(x, simplest_exponent(e.exponent() / form->k));
    });
    const auto integral = integrator.integrate(pow(x, r - 1) * g, x);
    if (!integral) return std::nullopt;
    const Expr multiple = f * x / (form->g * pow(form->base, simplest_exponent(form->k * r)) * n);
    return multiple * with_formal_powers(*integral, x, form->base, form->k);
}

}  // namespace antideriv
