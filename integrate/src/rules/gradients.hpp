#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

inline bool has_gradients(const Context&) { return false; }
inline Expr apply_gradients(const Expr& e, const Context&) { return e; }

}  // namespace antideriv
