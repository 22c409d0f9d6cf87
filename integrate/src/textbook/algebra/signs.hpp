#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// A textbook works where the integrand is real, and takes a parameter to be positive when it needs to, and says so.
namespace antideriv::textbook {

/// The sign of a constant if it is known; else the one that it has when its symbols are positive; else 1.
int likely_sign(const Expr& e, const Context& context);

enum class RootSign { any, positive };
/// A real square root of a constant whose likely sign is positive. What that relies on is added to the conditions.
Expr real_root(const Expr& e, RootSign sign, const Context& context, Exprs& conditions);

/// `e` with sqrt(a^2 - x^2)/a for sqrt(1 - x^2/a^2), and sqrt(x^2 - 1) for sqrt(x - 1)*sqrt(x + 1).
Expr with_plain_radicands(const Expr& e, const Context& context, Exprs& conditions);
/// As refine(), but nothing is taken out of a radicand or out of bars that stay.
Expr with_known_signs(const Expr& e, const Context& context);

/// The context with the conditions; empty if they contradict it.
std::optional<Context> under(Context context, Operands conditions);
/// The conditions without those that follow from the others.
Exprs without_implied(Exprs conditions, const Context& context);
/// That the radicands of `e`, the arguments of its logarithms and the like are positive, unless that is known.
Exprs conditions_to_be_real(const Expr& e, const Expr& x, const Context& context);

/// Whether F' = f where f is real. The narrow context is consulted only if that fails in the wide one.
bool is_antiderivative(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& wide,
                       const Context& narrow);

}  // namespace antideriv::textbook
