#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// Li_n(z) outside [0, 1] in terms of Li_n(1/z), for n > 1. Another branch of log(-z) continues it across its cut.
Expr inverted_polylogarithm(int n, const Expr& reciprocal, const Expr& log_of_negative);

}  // namespace antideriv
