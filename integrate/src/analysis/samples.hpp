#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// Evaluation, as a judge of limits and series. The formulas are functions of a small positive t.
namespace antideriv::analysis {

/// A few values for the symbols of `e` other than the variable, in different cells.
std::vector<Replacements> parameter_values(const Expr& e, const Expr& variable, const Context& context);

/// Whether `e` is seen to settle at a value other than zero.
bool settles_off_zero(const Expr& e, const Expr& t, const Context& context);

/// Whether `e` is seen to shrink faster than t^order; empty if it cannot be evaluated.
std::optional<bool> is_of_higher_order(const Expr& e, const Expr& t, int order, const Context& context);

}  // namespace antideriv::analysis
