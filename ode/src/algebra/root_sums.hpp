#pragma once

#include "antideriv/context.hpp"
#include "cre/polynomial.hpp"

// The roots of a characteristic polynomial: in radicals where those are short, and else under a rootsum.
namespace antideriv::odes {

/// All roots of a square-free polynomial, or none if they are not in radicals that fit a line.
Exprs short_roots(const Polynomial& p, const Context& context);

/// The variable of these rootsums, %r.
const Expr& root_symbol();
/// The sum of `summand` over the roots %r of a square-free polynomial.
Expr root_sum(const Polynomial& p, const Expr& summand);
/// Puts its value for each rootsum whose summand is a rational function of the root.
Expr with_root_sums_evaluated(const Expr& e);
/// Joins the terms of `e` that are multiples of rootsums over one polynomial.
Expr with_root_sums_joined(const Expr& e, const Expr& x);

}  // namespace antideriv::odes
