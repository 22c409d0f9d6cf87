#pragma once

#include "antideriv/rules.hpp"

namespace antideriv {

/// Adds a rule that solves a class of equations. It is tried before the built-in methods, and its answers are checked.
///
/// The rule is applied to the equation's left side minus its right, with the parameters x, y, y', y'', ... for
/// the variables and the derivatives, and C1, C2, ... for the constants. A pattern that names derivatives is tried
/// only on equations of its order. The result is y's value, an equation, or a list of those; unevaluated integrals
/// in it are solved where possible. The rule replaces any earlier one of its name.
void add_ode_method(Context& context, const Rule& rule);

}  // namespace antideriv
