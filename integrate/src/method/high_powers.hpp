#pragma once

#include "expr/node.hpp"

namespace antideriv {

inline bool is_high_power(const Expr& e, const Expr& x) {
    return e.is_power() && e.exponent().is_number() && e.exponent().number().abs() > highest_low_exponent &&
           !free_of(e.base(), x);
}

inline bool has_high_power(const Expr& e, const Expr& x) {
    return contains(e, node_flag::holds_high_power, [&](const Expr& part) { return is_high_power(part, x); });
}

}  // namespace antideriv
