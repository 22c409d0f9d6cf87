#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// Whether `e` divides by a function of x, or holds a tangent, a secant or the like.
bool has_poles(const Expr& e, const Expr& x);

/// Whether `e` has a branch cut, and a complex argument that is not seen at once to stay off it.
bool may_cross_cut(const Expr& e, const Expr& x);

/// The parts of `e` at whose breaks it may have a finite jump. This is quick, and most answers have none.
Exprs jump_sources(const Expr& e, const Expr& x);

}  // namespace antideriv
