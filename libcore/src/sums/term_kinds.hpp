#pragma once

#include "sums/infinite_sum.hpp"

// The kinds of term that infinite_sum() knows. Each is summed over k >= 0.
namespace antideriv {

/// Whether a series with the radius 1 has a sum at z. Its terms are of the size k^growth.
bool has_sum_at(const Expr& z, const Expr& growth, const Context& context, Summation summation);

/// r(k) z^k, for a rational r.
MaybeExpr rational_sum(const Expr& r, const Expr& z, const Expr& k, const Context& context, Summation summation);

/// A sum of products of rational functions, exponentials and gamma functions of linear forms.
MaybeExpr hypergeometric_sum(const Expr& term, const Expr& k, const Context& context, Summation summation);

/// Rational functions, and their products with logarithms, arctangents and roots. Only the whole need converge.
MaybeExpr asymptotic_sum(const Expr& term, const Expr& k, const Context& context);

}  // namespace antideriv
