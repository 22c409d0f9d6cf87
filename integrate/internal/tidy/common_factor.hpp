#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// The second only if it is strictly smaller.
inline Expr smaller(Expr a, Expr b) { return b.size() < a.size() ? std::move(b) : std::move(a); }

/// A sum with the factors that all its terms show taken out, if that is smaller.
Expr with_common_factor(const Expr& e);
/// The smaller of `e` and its factored form as a rational function, found with bounded work.
Expr compact(const Expr& e);

}  // namespace antideriv
