#pragma once

#include "antideriv/context.hpp"
#include "equation/equation.hpp"

namespace antideriv::odes {

/// What may serve as the parameter on the curves of an implicit solution.
enum class Parameter { unknown, any_part };

/// The values of the unknown on a solution, if it is explicit or only a quadratic is left when its root is squared
/// away.
Exprs as_graphs(const Expr& solution, const Expr& unknown, const Context& context);

using Curves = std::vector<std::pair<Expr, Expr>>;
/// A solution as pairs (variable, unknown) in the parameter %t; none if it cannot be written so.
Curves as_curves(const Expr& solution, const Ode& ode, Parameter parameter, const Context& context);

}  // namespace antideriv::odes
