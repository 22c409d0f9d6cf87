#pragma once

#include "expr/tree.hpp"

// Expressions with abs, signum, unit_step, floor and ceiling.
namespace antideriv {

inline bool is_defined_by_cases(const Expr& e) {
    return e.is_call() && e.function() >= Fn::abs && e.function() <= Fn::ceiling;
}

/// The formula without cases that `e` has around the constant `point`, as far as its arguments are real there.
Expr case_at(const Expr& e, const Expr& x, const Expr& point);

/// `above` where u > 0, and `below` where u < 0.
Expr join_cases(const Expr& u, const Expr& above, const Expr& below);

/// Writes signum(u)*u as abs(u), and drops even powers of signum(u).
Expr with_absolute_values(const Expr& e);

}  // namespace antideriv
