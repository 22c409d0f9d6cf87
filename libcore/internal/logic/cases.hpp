#pragma once

#include "logic/conditions.hpp"

// piecewise([value, condition], ...): the first case that applies. Outside all cases there is no value.
namespace antideriv {

struct Case {
    Expr value;
    Expr condition;
};

/// Throws an undefined Error if every condition is false.
Expr piecewise(std::span<const Case> cases);
/// The cases of a piecewise call, in order. Anything else is one case that always applies.
std::vector<Case> cases_of(const Expr& e);
/// The same, with each condition made to exclude the earlier ones, so that the order does not matter.
std::vector<Case> exclusive_cases(const Expr& e, const Context& context = {});

/// A piecewise call without the cases that cannot apply, and with shorter conditions.
Expr simplify_cases(const Expr& e, const Context& context = {});
/// `e` as one piecewise call whose values and conditions hold no other, or with none at all.
Expr with_cases_outside(const Expr& e, const Context& context = {});
/// `e` with abs, signum and unit_step of real arguments that depend on x written as piecewise calls.
Expr signs_as_cases(const Expr& e, const Expr& x, const Context& context = {});
/// `e` with piecewise calls whose conditions are inequalities written in unit steps. It keeps its value except on the
/// boundaries and where a case that does not apply is undefined, and is zero where none applies.
Expr cases_as_steps(const Expr& e);

}  // namespace antideriv
