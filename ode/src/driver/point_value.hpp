#pragma once

#include "equation/system.hpp"

namespace antideriv::odes {

/// Throws an input Error unless the problem has one number for each unknown at the point.
void require_numeric_data(const OdeSystem& system, const Expr& point, int digits);

/// The outcome of the search for a formula, with the values at the point enclosed in its `decimal`: by the formula if
/// that holds there and can be evaluated, and else by rigorous steps. Without a formula the answer is [y(point), ...].
Result with_point_value(Result formula, const OdeSystem& system, const Expr& point, int digits, const Context& context);

}  // namespace antideriv::odes
