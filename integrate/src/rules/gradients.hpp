#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// Whether define_gradient() was used on this context.
bool has_gradients(const Context& context);

/// `e` with the derivatives of users' functions written out, as far as their gradients are defined.
Expr apply_gradients(const Expr& e, const Context& context);

}  // namespace antideriv
