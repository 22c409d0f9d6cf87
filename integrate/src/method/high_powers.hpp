#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// Beyond this exponent, a dense polynomial or a reduction formula costs far more than the terms that are written.
constexpr int highest_low_exponent = 100;

inline bool is_high_power(const Expr& e, const Expr& x) {
    return e.is_power() && e.exponent().is_number() && e.exponent().number().abs() > highest_low_exponent &&
           !free_of(e.base(), x);
}

inline bool has_high_power(const Expr& e, const Expr& x) {
    return contains(e, [&](const Expr& part) { return is_high_power(part, x); });
}

}  // namespace antideriv
