#pragma once

#include "definite/mellin/algebra/needs.hpp"
#include "expr/pfq.hpp"

namespace antideriv::mellin {

inline Expr gamma(const Expr& u) { return call(Fn::gamma, {u}); }

/// The product of the gammas of `above` over those of `below`. A pole below gives zero, and one above is undefined.
Expr gamma_ratio(Operands above, Operands below);

/// The value with its powers merged, and as few gammas as recurrence, reflection and multiplication leave.
/// Empty if parameters that are integers could put one of them at a pole.
MaybeExpr with_few_gammas(const Expr& value, Needs& needs);

/// Whether `u` is made of numbers and of symbols that are integers, so that it is an integer for many of their values.
bool is_often_integer(const Expr& u, const Context& context);

}  // namespace antideriv::mellin
