#include "stage2/trigonometric/charts/laurent.hpp"

#include <algorithm>

#include "stage2/trigonometric/angles/periodic_product.hpp"
#include "stage2/trigonometric/charts/basis.hpp"

namespace antideriv::trigonometric {
namespace {

std::optional<Angle> angle_if_rational(const Expr& f, const Expr& x) {
    return is_rational_in_ratios(f, x) ? common_angle(f, x) : std::nullopt;
}

/// At least the order to which f vanishes at u = turns * pi/2. Empty unless f is a product of the six functions.
std::optional<Number> highest_order_at(const Expr& f, const Angle& angle, const Number& turns) {
    Number order;
    for (const Expr& factor : factors_of(f)) {
        if (free_of(factor, angle.x)) continue;
        const auto ratio = as_ratio(factor.base());
        const Harmonic* harmonic = ratio ? angle.find(factor.base()[0]) : nullptr;
        if (!ratio || harmonic == nullptr) return std::nullopt;
        const Number sines = ratio->sines * factor.exponent().number();
        const Number cosines = ratio->cosines * factor.exponent().number();
        if (!harmonic->shift.is_zero()) {
            order += std::max({sines, cosines, Number(0)});
        } else if (const Number own = turns * harmonic->multiple; own.is_integer()) {
            order += (own / 2).is_integer() ? sines : cosines;
        }
    }
    return order;
}

/// True proves a pole: at the first zero of some harmonic's sine or cosine.
bool shows_pole(const Expr& f, const Angle& angle) {
    for (const Harmonic& harmonic : angle.harmonics) {
        for (const long turns : {1, 2}) {
            if (highest_order_at(f, angle, Number(turns, harmonic.multiple)).value_or(0) < 0) return true;
        }
    }
    return false;
}

/// Calls `use` with f as a rational function of T = exp(unit u).
template <class Use>
auto with_exponential_form(const Expr& f, const Angle& angle, const Use& use) {
    using Answer = decltype(use(std::declval<Chart&>(), std::declval<Basis&>(), Factors{}));
    Ring ring;
    Chart chart(ring, dummy_symbol({f}), angle, {Chart::Kind::exponential});
    const auto element = chart.convert(f);
    if (!element) return Answer{};
    Basis basis(chart, {element->parts[0]});
    return use(chart, basis, basis.factor(element->parts[0]));
}

}  // namespace

MaybeExpr in_exponentials(const Expr& f, const Expr& x) {
    const auto angle = angle_if_rational(f, x);
    if (!angle) return std::nullopt;
    return with_exponential_form(f, *angle, [](Chart& chart, Basis& basis, const Factors& factors) -> MaybeExpr {
        Polynomial sides[2] = {1, 1};
        for (const auto& [index, exponent] : factors.powers) {
            sides[exponent < 0 ? 1 : 0] *= basis[index].polynomial.pow(std::abs(exponent));
        }
        const Expr exponential = chart.monomial(1, 0);
        return factors.constant.to_expr() * sides[0].to_expr(exponential) / sides[1].to_expr(exponential);
    });
}

std::optional<LaurentPolynomial> as_laurent_polynomial(const Expr& f, const Expr& x) {
    using Answer = std::optional<LaurentPolynomial>;
    const auto angle = angle_if_rational(f, x);
    if (!angle || shows_pole(f, *angle)) return std::nullopt;
    return with_exponential_form(f, *angle, [](Chart& chart, Basis& basis, Factors factors) -> Answer {
        const long lowest = factors.exponent(0);
        factors.include(0, -lowest);
        const auto [numerator, denominator] = basis.rational_function(factors);
        if (!denominator.empty()) return std::nullopt;
        LaurentPolynomial result{chart.angle().u, {}};
        for (long k = 0; k <= numerator.degree(); ++k) {
            if (!numerator[k].is_zero()) result.terms.emplace_back(lowest + k, numerator[k].to_expr());
        }
        return result;
    });
}

}  // namespace antideriv::trigonometric
