#include "stage2/trigonometric/charts/laurent.hpp"

#include "stage2/trigonometric/angles/periodic_product.hpp"
#include "stage2/trigonometric/charts/basis.hpp"

namespace antideriv::trigonometric {
namespace {

/// Calls `use` with f as a rational function of T = exp(unit u).
template <class Use>
auto with_exponential_form(const Expr& f, const Expr& x, const Use& use) {
    using Answer = decltype(use(std::declval<Chart&>(), std::declval<Basis&>(), Factors{}));
    const auto angle = is_rational_in_ratios(f, x) ? common_angle(f, x) : std::nullopt;
    if (!angle) return Answer{};
    Ring ring;
    Chart chart(ring, dummy_symbol({f}), *angle, {Chart::Kind::exponential});
    const auto element = chart.convert(f);
    if (!element) return Answer{};
    Basis basis(chart, {element->parts[0]});
    return use(chart, basis, basis.factor(element->parts[0]));
}

}  // namespace

MaybeExpr in_exponentials(const Expr& f, const Expr& x) {
    return with_exponential_form(f, x, [](Chart& chart, Basis& basis, const Factors& factors) -> MaybeExpr {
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
    return with_exponential_form(f, x, [](Chart& chart, Basis& basis, Factors factors) -> Answer {
        const long lowest = factors.exponent(0);
        factors.powers.erase(0);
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
