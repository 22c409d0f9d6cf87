#pragma once

#include "antideriv/expr.hpp"

namespace antideriv::proof {

/// Whether `e`, made of rational numbers by arithmetic and roots, is shown to be positive by bounds that are rational
/// numbers too.
bool is_positive_number(const Expr& e);

}  // namespace antideriv::proof
