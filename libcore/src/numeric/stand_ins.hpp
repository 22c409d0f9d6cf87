#pragma once

#include "expr/tree.hpp"

// What a Program evaluates in place of calls that have no value, or whose value is costly and not needed.
namespace antideriv {

/// For f(u...) or a derivative of it: a sum of exponentials chosen by the name, which takes both signs.
Expr arbitrary_function(const Expr& call);
/// A number between 1/2 and 3/2, chosen by the structure of the call.
Number arbitrary_value(const Expr& call);

/// Whether the call is defined by an integral, so that identities among derivatives rarely need its value.
bool is_quadrature(const Expr& call);
/// For 2F1 and F1 with c = a+1, and for 2F1 with a = 1, the derivative in terms of the call itself.
MaybeExpr derivative_of_euler_integral(const Expr& call, const Expr& x);

}  // namespace antideriv
