#pragma once

#include "expr/function_info.hpp"

// Expressions with abs, signum, unit_step, floor, ceiling and piecewise.
namespace antideriv {

inline bool is_defined_by_cases(const Expr& e) { return is_in(e, Family::sign, Family::rounding, Family::cases); }

/// Writes signum(u)*u as abs(u), and drops even powers of signum(u).
Expr with_absolute_values(const Expr& e);

}  // namespace antideriv
