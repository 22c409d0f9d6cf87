#include "cre/compact.hpp"
#include "shapes/shapes.hpp"

namespace antideriv {
namespace {

std::optional<Phase> as_written(const Expr& e, const Expr& x) {
    const auto [scale, inner] = split_factors(e, x);
    const auto [a, varying] = split_terms(inner, x);
    const auto [b, power] = split_factors(varying, x);
    if (!free_of(power.exponent(), x) || !as_linear(power.base(), x)) return std::nullopt;
    return Phase{scale * a, scale * b, power.base(), power.exponent()};
}

/// a + b x + c x^2 = a - b^2/(4 c) + (b + 2 c x)^2/(4 c)
std::optional<Phase> by_completing_square(const Expr& e, const Expr& x) {
    const auto coefficients = polynomial_coefficients(e, x, 2);
    if (!coefficients || coefficients->size() != 3) return std::nullopt;
    const Expr &a = (*coefficients)[0], &b = (*coefficients)[1], &c = (*coefficients)[2];
    if (b.is_zero()) return Phase{a, c, x, 2};
    const auto [scale, w] = split_factors(with_common_factor(b + 2 * c * x), x);
    return Phase{a - b * b / (4 * c), scale * scale / (4 * c), w, 2};
}

/// (a + b x)/(c + d x) = b/d + (a - b c/d)/(c + d x)
std::optional<Phase> by_division(const Expr& e, const Expr& x) {
    const auto map = as_mobius(e, x);
    if (!map || map->d.is_zero()) return std::nullopt;
    const auto& [a, b, c, d] = *map;
    return Phase{rational_form(b / d), rational_form(a - b * c / d), c + d * x, -1};
}

}  // namespace

std::optional<Phase> as_phase(const Expr& e, const Expr& x) {
    if (const auto line = as_linear(e, x)) return Phase{line->constant, line->slope, x, 1};
    if (auto phase = as_written(e, x)) return phase;
    if (auto phase = by_completing_square(e, x)) return phase;
    return by_division(e, x);
}

}  // namespace antideriv
