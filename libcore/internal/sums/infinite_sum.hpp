#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// Whether a power series in z may be continued to z <= -1, beyond where it converges.
enum class Summation { convergent, continued };

/// The sum of the term over k = first, first + 1 and so on, if it converges and is found. It may throw OpenSign.
/// The term is a sum of hypergeometric terms, and of logarithms and roots that telescope or have Stirling's expansion.
MaybeExpr infinite_sum(const Expr& term, const Expr& k, const Expr& first, const Context& context,
                       Summation summation = Summation::convergent);

}  // namespace antideriv
