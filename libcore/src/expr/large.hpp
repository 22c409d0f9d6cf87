#pragma once

#include "antideriv/expr.hpp"
#include "context/budget.hpp"

namespace antideriv {

/// Only an expression with more leaves than this can be deep enough to end a stack, or slow to walk.
constexpr std::size_t large_size = 500;

/// For the walks that are too quick and too common to count work at every node.
inline void checkpoint_if_large(const Expr& e) {
    if (e.size() > large_size) checkpoint();
}

}  // namespace antideriv
