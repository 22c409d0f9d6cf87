#pragma once

#include "antideriv/context.hpp"
#include "antideriv/result.hpp"

// Limits, series and sums. Symbols are real, and an answer holds under the Result's conditions.
// Each throws an input Error if the variable is no symbol, or occurs in the point or the limits.
namespace antideriv {

enum class Approach { both_sides, from_below, from_above };

/// The limit as x tends to the point. Either may be infinite. The status is divergent if there is proved to be none.
Result limit(const Expr& e, const Expr& x, const Expr& point, Approach approach = Approach::both_sides,
             const Context& context = {});

/// The series in x - point, or in 1/x at infinity, up to and including the given power.
/// Exponents may be negative or fractional, and coefficients may hold logarithms.
Result taylor(const Expr& e, const Expr& x, const Expr& point, int order, const Context& context = {});

/// The residue at a pole or a regular point, which may be complex or infinite.
Result residue(const Expr& e, const Expr& x, const Expr& point, const Context& context = {});

/// The sum of the term over the integers k from low to high, where high >= low - 1. The limits may be infinite.
Result sum_over(const Expr& term, const Expr& k, const Expr& low, const Expr& high, const Context& context = {});

}  // namespace antideriv
