#pragma once

#include "antideriv/match.hpp"
#include "expr/tree.hpp"

// The small steps by which shapes and methods take an expression apart.
namespace antideriv {

Partition split_factors_by(const Expr& e, Predicate test);
Partition split_rational_factors(const Expr& e, const Expr& x);
/// factor * e, with the factor taken into the sums of `e` that stand alone beside constants.
Expr times_each_term(const Expr& factor, const Expr& e, const Expr& x);

/// The g of a + b*g.
Expr function_in(const Expr& form, const Expr& x);

inline bool is_natural(const Expr& e) { return e.is_integer() && e.number().sign() > 0; }
/// b^u with b free of x, or a power of a constant times such.
bool is_exponential(const Expr& e, const Expr& x);

/// e'/e, as a sum over the factors of e.
Expr log_derivative(const Expr& e, const Expr& x);
/// a/b, if it is free of x as a rational function of its kernels.
MaybeExpr constant_ratio(const Expr& a, const Expr& b, const Expr& x);

}  // namespace antideriv
