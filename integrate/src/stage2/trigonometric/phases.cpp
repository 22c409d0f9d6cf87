#include "stage2/trigonometric/phases.hpp"

#include "antideriv/match.hpp"
#include "cre/partial_fractions.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::trigonometric {
namespace {

std::optional<PowerPhase> as_written(const Expr& phase, const Expr& x) {
    const auto [scale, inner] = split_factors(phase, x);
    const auto [a, varying] = split_terms(inner, x);
    const auto [b, power] = split_factors(varying, x);
    if (!free_of(power.exponent(), x) || !as_linear(power.base(), x)) return std::nullopt;
    return PowerPhase{scale * a, scale * b, power.base(), power.exponent()};
}

std::optional<PowerPhase> by_completing_square(const Expr& phase, const Expr& x) {
    static const Pattern quadratic{
        "a + b*x + c*x^2",
        {{"a", when::free_of("x")}, {"b", when::free_of("x")}, {"c", when::nonzero && when::free_of("x")}}};
    const auto match = is_polynomial_in(phase, x) ? quadratic.match(phase, {{"x", x}}) : std::nullopt;
    if (!match) return std::nullopt;
    const auto [a, b, c] = match->get("a", "b", "c");
    if (b.is_zero()) return PowerPhase{a, c, x, 2};
    const auto [scale, w] = split_factors(with_common_factor(b + 2 * c * x), x);
    return PowerPhase{a - b * b / (4 * c), scale * scale / (4 * c), w, 2};
}

std::optional<PowerPhase> as_linear_fraction(const Expr& phase, const Expr& x) {
    Ring ring;
    const auto f = is_rational_in(phase, x) ? RationalFunction::from(ring, phase, x) : std::nullopt;
    if (!f || f->numerator.degree() > 1 || f->denominator.size() != 1) return std::nullopt;
    const auto& [w, order] = f->denominator[0];
    if (w.degree() != 1 || order != 1) return std::nullopt;
    const auto [quotient, rest] = divide(f->numerator, w);
    return PowerPhase{quotient[0].to_expr(), rest[0].to_expr(), w.to_expr(x), -1};
}

}  // namespace

std::optional<PowerPhase> as_power_phase(const Expr& phase, const Expr& x) {
    if (const auto line = as_linear(phase, x)) return PowerPhase{line->constant, line->slope, x, 1};
    if (auto result = as_written(phase, x)) return result;
    if (auto result = by_completing_square(phase, x)) return result;
    return as_linear_fraction(phase, x);
}

MaybeExpr exponent_in(const Expr& e, const Expr& w, const Expr& x) {
    if (free_of(e, x)) return 0;
    if (e == w) return 1;
    if (e.is_power()) {
        const MaybeExpr inner = free_of(e.exponent(), x) ? exponent_in(e.base(), w, x) : std::nullopt;
        return inner ? MaybeExpr(*inner * e.exponent()) : std::nullopt;
    }
    if (!e.is_product()) return as_linear(e, x) && free_of(rational_form(e / w), x) ? MaybeExpr(1) : std::nullopt;
    Expr total = 0;
    for (const Expr& factor : e.operands()) {
        const MaybeExpr own = exponent_in(factor, w, x);
        if (!own) return std::nullopt;
        total += *own;
    }
    return total;
}

std::optional<std::vector<PowerOf>> in_powers_of(const Expr& amplitude, const Expr& w, const Expr& x) {
    PowerOf power{1, 0};
    Expr polynomial = 1;
    for (const Expr& factor : factors_of(amplitude)) {
        if (const MaybeExpr exponent = exponent_in(factor, w, x)) {
            power = {power.value * factor, power.exponent + *exponent};
        } else if (is_polynomial_in(factor, x)) {
            polynomial *= factor;
        } else {
            return std::nullopt;
        }
    }
    if (polynomial.is_one()) return std::vector{power};
    Ring ring;
    const Polynomial line = *Polynomial::from(ring, w, x);
    const Polynomial in_w =
        Polynomial::from(ring, polynomial, x)->compose(Polynomial({-line[0] / line[1], 1 / line[1]}));
    std::vector<PowerOf> result;
    for (long k = 0; k <= in_w.degree(); ++k) {
        if (!in_w[k].is_zero()) result.push_back({in_w[k].to_expr() * power.value * pow(w, k), power.exponent + k});
    }
    return result;
}

}  // namespace antideriv::trigonometric
