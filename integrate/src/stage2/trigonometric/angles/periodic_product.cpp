#include "stage2/trigonometric/angles/periodic_product.hpp"

#include <algorithm>

#include "cre/polynomial.hpp"
#include "stage2/trigonometric/angles/angle.hpp"

namespace antideriv::trigonometric {
namespace {

/// Enters the logarithmic derivative of e^exponent.
bool add_power(PeriodicProduct& result, const Expr& e, const Expr& exponent, const Expr& x) {
    Exprs rational;
    for (const Expr& factor : factors_of(e)) {
        if (is_rational_in_ratios(factor, x)) {
            rational.push_back(factor);
        } else if (const auto growth = growth_of(factor, x)) {
            result.growth += *growth * exponent;
        } else if (!factor.is_power() || !free_of(factor.exponent(), x) ||
                   !add_power(result, factor.base(), factor.exponent() * exponent, x)) {
            return false;
        }
    }
    const Expr base = product(rational);
    if (!free_of(base, x)) result.radicals.push_back({base, exponent});
    return true;
}

}  // namespace

bool is_rational_in_ratios(const Expr& e, const Expr& x) {
    if (free_of(e, x) || as_ratio(e)) return true;
    if (e.is_power()) return e.exponent().is_integer() && is_rational_in_ratios(e.base(), x);
    return (e.is_sum() || e.is_product()) &&
           std::all_of(e.operands().begin(), e.operands().end(),
                       [&](const Expr& part) { return is_rational_in_ratios(part, x); });
}

MaybeExpr growth_of(const Expr& e, const Expr& x) {
    if (!e.is_power()) return std::nullopt;
    if (!free_of(e.base(), x)) {
        const MaybeExpr inner =
            free_of(e.exponent(), x) ? growth_of(split_factors(e.base(), x).dependent, x) : std::nullopt;
        return inner ? MaybeExpr(*inner * e.exponent()) : std::nullopt;
    }
    const auto line = as_linear(e.exponent(), x);
    if (!line) return std::nullopt;
    return line->slope * log(e.base());
}

void PeriodicProduct::merge_radicals() {
    if (radicals.size() < 2) return;
    Number unit = 0;
    for (const auto& [base, exponent] : radicals) {
        if (!exponent.is_number()) return;
        unit = gcd(unit, exponent.number());
    }
    Expr merged = 1;
    for (const auto& [base, exponent] : radicals) merged *= pow(base, exponent / unit);
    radicals = {{merged, unit}};
}

std::optional<PeriodicProduct> PeriodicProduct::from(const Expr& f, const Expr& x) {
    PeriodicProduct result;
    for (const Expr& factor : factors_of(f)) {
        if (is_rational_in_ratios(factor, x)) {
            result.rational.push_back(factor);
            continue;
        }
        if (!add_power(result, factor, 1, x)) return std::nullopt;
        result.powers.push_back(factor);
    }
    return result;
}

}  // namespace antideriv::trigonometric
