#pragma once

#include "expr/tree.hpp"

namespace antideriv::sparse {

/// An integral that is a sum of a few products of powers, with exponents near those of f, if there is one.
/// The work does not grow with the exponents, and the caller bounds it.
MaybeExpr telescoped(const Expr& f, const Expr& x);

}  // namespace antideriv::sparse
