#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv::mellin {

/// Whether the product is better split than read: it has waves that combine into simpler ones.
bool has_like_waves(const Expr& term, const Expr& x);

/// A product in standard form as a sum of simpler ones, or in another form that may be read.
MaybeExpr split_into_terms(const Expr& term, const Expr& x, const Context& inside);

}  // namespace antideriv::mellin
