#pragma once

#include "real_line/interval.hpp"

// What the first term of each part of a formula shows near a point, at a small part of the cost of a limit.
// False always means that it does not show.
namespace antideriv {

/// Whether `e`, with no symbol but x, tends to zero.
bool plainly_vanishes(const Expr& e, const Expr& x, const Expr& point, Side side);

/// Whether |e| comes arbitrarily near to zero, for at least some of the parameters that the context allows.
bool may_plainly_vanish(const Expr& e, const Expr& x, const Expr& point, Side side, const Context& context);

}  // namespace antideriv
