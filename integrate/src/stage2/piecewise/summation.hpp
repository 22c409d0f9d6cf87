#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// An S with S(k) - S(k - 1) = term at the integers k, for polynomials times exponentials, sines and cosines.
MaybeExpr indefinite_sum(const Expr& term, const Expr& k, const Context& context);

}  // namespace antideriv
