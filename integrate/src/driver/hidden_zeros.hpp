#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// Methods take constants such as log(4) and log(2) to be unrelated, so an answer may divide by log(4) - 2*log(2).
/// If a divisor of this one is proved to be such a zero: f, with one of its constants written in the others.
MaybeExpr with_constants_related(const Expr& f, const Expr& answer);

}  // namespace antideriv
