#pragma once

#include "expr/cost.hpp"

namespace antideriv {

/// A sum with the factors that all its terms show taken out, if that is smaller.
Expr with_common_factor(const Expr& e);
/// The smaller of `e` and its factored form as a rational function, found with bounded work.
Expr compact(const Expr& e);

}  // namespace antideriv
