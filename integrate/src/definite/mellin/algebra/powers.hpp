#pragma once

#include "logic/assumptions.hpp"

// Powers and logarithms, taken apart as far as signs allow. All of this holds on principal branches.
namespace antideriv::mellin {

/// base^exponent as a product over the factors of the base that are not negative, and the rest.
Expr split_power(const Expr& base, const Expr& exponent, const Context& context);
/// The same for log(u), as a sum.
Expr split_log(const Expr& u, const Context& context);
/// A sum as a product: the factors that its terms share, an expanded numerator, and the factors of its denominator.
Expr over_one_denominator(const Expr& e);
/// Some square root of `e`, with no absolute values.
Expr either_root(const Expr& e, const Context& context);

}  // namespace antideriv::mellin
