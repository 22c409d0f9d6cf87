#include <map>

#include "cre/polynomial.hpp"
#include "stage2/trigonometric/angles/periodic_product.hpp"
#include "stage2/trigonometric/rewritings.hpp"
#include "stage2/trigonometric/waves/waves.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::trigonometric {
namespace {

/// The exponents of sines and cosines in a product.
using RatioExponents = std::map<Expr, Expr, ExprLess>;

/// 1 + cos(u) and 1 - cos(u) are multiples of cos(u/2)^2 and sin(u/2)^2, and the sine is a shifted cosine.
bool add_half_angle(RatioExponents& exponents, const Expr& e, const Expr& exponent, const Expr& x) {
    const Exprs calls = ratios_in(e, x);
    const auto ratio = calls.size() == 1 ? as_ratio(calls[0]) : std::nullopt;
    if (!ratio) return false;
    const auto [family, sines, cosines] = *ratio;
    const auto coefficients = polynomial_coefficients(e, calls[0], 1);
    if (!coefficients || coefficients->size() != 2 || (*coefficients)[0].is_zero() || sines * cosines != 0)
        return false;
    const Expr turn = family.is_circular() || sines == 0 ? 1 : constants::i();
    const Expr direction = rational_form((*coefficients)[1] / (*coefficients)[0] * pow(turn, -sines));
    if (direction != 1 && direction != -1) return false;
    const Expr& u = calls[0][0];
    if (sines + cosines < 0) exponents[family.monomial(u, -sines, -cosines)] -= exponent;
    const Expr half = distribute(rational(1, 2), u) + (sines == 0 ? 0 : turn * constants::pi() / 4);
    const bool is_cosine = (direction == 1) == (sines == 0 || !family.is_circular());
    exponents[is_cosine ? family.cosine(half) : family.sine(half)] += 2 * exponent;
    return true;
}

bool add_ratio_exponents(RatioExponents& exponents, const Expr& e, const Expr& exponent, const Expr& x) {
    for (const Expr& factor : factors_of(e)) {
        if (free_of(factor, x)) continue;
        const Expr total = factor.exponent() * exponent;
        if (const auto ratio = as_ratio(factor.base())) {
            exponents[ratio->family.sine(factor.base()[0])] += ratio->sines * total;
            exponents[ratio->family.cosine(factor.base()[0])] += ratio->cosines * total;
        } else if (!add_half_angle(exponents, factor.base(), total, x)) {
            return false;
        }
    }
    return true;
}

}  // namespace

MaybeExpr by_perfect_powers(const Integrand& integrand, Integrator& integrator) {
    const auto& [f, x, features] = integrand;
    const auto periodic = PeriodicProduct::from(split_amplitude(f, x).oscillation, x);
    if (!periodic || periodic->radicals.empty() || !periodic->growth.is_zero()) return std::nullopt;
    RatioExponents exponents;
    for (const Irrationality& radical : periodic->radicals) {
        if (!add_ratio_exponents(exponents, radical.base, radical.exponent, x)) return std::nullopt;
    }
    Expr rational = 1;
    for (const auto& [ratio, exponent] : exponents) {
        if (!exponent.is_integer()) return std::nullopt;
        rational *= pow(ratio, exponent);
    }
    const Expr constant = product(periodic->powers) / rational;
    const MaybeExpr integral = integrator.integrate(f / constant, x);
    if (!integral) return std::nullopt;
    return constant * *integral;
}

}  // namespace antideriv::trigonometric
