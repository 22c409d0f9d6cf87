#pragma once

#include <string>

#include "antideriv/context.hpp"
#include "expr/tree.hpp"
#include "numeric/ball.hpp"
#include "presentation/enclosure.hpp"

// The value of a definite integral, as users see it.
namespace antideriv {

/// The smallest of several equal forms, with a strong preference for one without %i.
Expr simplest_value(const Expr& value, const Context& context);
/// The same with less effort: what cancels is gone, and nothing is joined.
Expr cancelled_value(const Expr& value, const Context& context);

/// A constant to so many significant digits, as "0.785" or "1.5 - 2.25*%i". Empty if it cannot be evaluated.
std::string decimal_value(const Expr& value, int digits);

}  // namespace antideriv
