#include <algorithm>

#include "shapes/shapes.hpp"

namespace antideriv {

bool is_power_product(const Expr& e, const Expr& x) {
    if (free_of(e, x) || is_rational_in(e, x)) return true;
    if (e.is_power()) return free_of(e.exponent(), x) && is_power_product(e.base(), x);
    const auto fits = [&](const Expr& operand) {
        const Expr dependent = split_factors(operand, x).dependent;
        if (e.is_product()) return is_power_product(operand, x);
        return dependent.is_one() || (dependent.base() == x && free_of(dependent.exponent(), x));
    };
    return !e.is_call() && std::all_of(e.operands().begin(), e.operands().end(), fits);
}

}  // namespace antideriv
