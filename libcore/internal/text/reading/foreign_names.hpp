#pragma once

#include "antideriv/io.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// What a call means that Maple, Sage or SymPy spell so, as int(f, x) or bessel_J(n, z); empty if it is none.
/// Unlike a built-in name, such a name stays an arbitrary function in Maxima's syntax, in patterns, and with
/// arguments that do not suit it. Throws an input Error for a call that has no counterpart here.
MaybeExpr foreign_call(std::string_view name, Operands arguments, Syntax syntax);

}  // namespace antideriv
