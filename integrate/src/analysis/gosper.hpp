#pragma once

#include "expr/tree.hpp"

// Hypergeometric terms, after Petkovsek, Wilf and Zeilberger, "A = B", chapter 5.
namespace antideriv::analysis {

/// `e` with its factorials, binomial coefficients and rising factorials in k written as gamma functions.
Expr in_gamma_functions(const Expr& e, const Expr& k);

/// term(k + 1)/term(k), if the term is a product that makes it rational in k.
MaybeExpr term_ratio(const Expr& term, const Expr& k);

/// Gosper's algorithm: the rational R for which T = R*term has T(k + 1) - T(k) = term(k), if there is one.
MaybeExpr gosper_multiplier(const Expr& ratio, const Expr& k);

}  // namespace antideriv::analysis
