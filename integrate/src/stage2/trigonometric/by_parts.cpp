#include <algorithm>

#include "stage2/trigonometric/angles/periodic_product.hpp"
#include "stage2/trigonometric/charts/laurent.hpp"
#include "stage2/trigonometric/periodic/periodic.hpp"
#include "stage2/trigonometric/rewritings.hpp"
#include "stage2/trigonometric/waves/waves.hpp"

namespace antideriv::trigonometric {
namespace {

/// A sum whose terms share their amplitude and, up to integer powers, their radicals, as a product.
MaybeExpr as_product(const Expr& f, const Expr& x) {
    const Expr first = split_factors(f[0], x).dependent;
    Expr common = 1;
    for (const Expr& factor : factors_of(first)) {
        if (!is_rational_in_ratios(factor, x)) common *= factor;
    }
    const Expr rest = distribute(1 / common, f);
    if (!is_rational_in_ratios(rest, x)) return std::nullopt;
    return common * rest;
}

/// Whether `e` is a polynomial in x whose coefficients are rational in functions of linear arguments.
bool is_polynomial_in_x(const Expr& e, const Expr& x) {
    if (e == x || free_of(e, x)) return true;
    if (as_ratio(e)) return as_linear(e[0], x).has_value();
    if (e.is_power()) {
        const int n = e.exponent().to_int().value_or(0);
        return (n > 0 || (n < 0 && is_rational_in_ratios(e.base(), x))) && is_polynomial_in_x(e.base(), x);
    }
    return !e.is_call() && std::all_of(e.operands().begin(), e.operands().end(),
                                       [&](const Expr& part) { return is_polynomial_in_x(part, x); });
}

}  // namespace

MaybeExpr by_parts(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const MaybeExpr f = integrand.f.is_sum() ? as_product(integrand.f, x) : integrand.f;
    if (!f) return std::nullopt;
    const auto [polynomial, periodic] = split_amplitude(*f, x);
    if (periodic.is_product() && !PeriodicProduct::from(periodic, x)) {
        // The polynomial may stand inside a sum, as in (x - tan(x)) cot(x)^2.
        const Expr expanded = is_polynomial_in_x(*f, x) ? multiply_out(*f, x) : *f;
        return expanded.is_sum() ? integrator.integrate(expanded, x) : std::nullopt;
    }
    if (polynomial.is_one() || !is_polynomial_in(polynomial, x)) return std::nullopt;
    const auto split = split_exact_part(periodic, x);
    if (!split) return std::nullopt;

    const Expr rest = sum(split->rest);
    const MaybeExpr poles = free_of(rest, x) ? rest : in_exponentials(rest, x);
    const MaybeExpr logarithmic = poles ? integrator.integrate(polynomial * *poles, x) : std::nullopt;
    if (!logarithmic) return std::nullopt;
    const Expr slope = diff(polynomial, x);
    const Expr& exact = split->exact;
    const MaybeExpr lower =
        integrator.integrate(is_rational_in_ratios(exact, x) ? slope * exact : distribute(slope, exact), x);
    if (!lower) return std::nullopt;
    return polynomial * exact - *lower + *logarithmic;
}

}  // namespace antideriv::trigonometric
