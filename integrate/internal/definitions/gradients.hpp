#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// Whether the context has gradients or advice, which may define users' functions.
bool has_gradients(const Context& context);

/// `e` with the derivatives of users' functions written out, as far as their gradients are defined,
/// and with the advice on those functions applied.
Expr apply_gradients(const Expr& e, const Context& context);

}  // namespace antideriv
