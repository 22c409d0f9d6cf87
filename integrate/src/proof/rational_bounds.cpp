#include "proof/rational_bounds.hpp"

#include <algorithm>

#include "expr/tree.hpp"
#include "support/flint.hpp"

namespace antideriv::proof {
namespace {

struct Bounds {
    Number low;
    Number high;
};

/// The n-th root of a positive number, rounded down to a multiple of `step`.
Number root_below(const Number& radicand, long n, const Number& step) {
    const Number scaled = (radicand / step.pow(n)).floor();
    Number root;
    fmpz_root(fmpq_numref(raw(root)), fmpq_numref(raw(scaled)), n);
    return root * step;
}

std::optional<Bounds> bounds_of(const Expr& e) {
    if (e.is_number()) return Bounds{e.number(), e.number()};
    if (e.is_power()) {
        const auto base = bounds_of(e.base());
        if (!base || base->low <= 0 || !e.exponent().is_number()) return std::nullopt;
        const auto above = e.exponent().number().numerator().to_int();
        const auto below = e.exponent().number().denominator().to_int();
        if (!above || !below) return std::nullopt;
        const Number step = Number(2).pow(-60);
        const auto [low, high] = std::minmax({base->low.pow(*above), base->high.pow(*above)});
        return Bounds{root_below(low, *below, step), root_below(high, *below, step) + step};
    }
    if (!e.is_sum() && !e.is_product()) return std::nullopt;
    Bounds total = e.is_sum() ? Bounds{0, 0} : Bounds{1, 1};
    for (const Expr& operand : e.operands()) {
        const auto next = bounds_of(operand);
        if (!next) return std::nullopt;
        const auto& [a, b] = total;
        const auto [least, most] = std::minmax({a * next->low, a * next->high, b * next->low, b * next->high});
        total = e.is_sum() ? Bounds{a + next->low, b + next->high} : Bounds{least, most};
    }
    return total;
}

}  // namespace

bool is_positive_number(const Expr& e) {
    const auto bounds = bounds_of(e);
    return bounds && bounds->low > 0;
}

}  // namespace antideriv::proof
