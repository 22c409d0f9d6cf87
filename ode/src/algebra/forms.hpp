#pragma once

#include "expr/tree.hpp"

// Simplifiers for local solutions. Unlike those of the core they choose branches, as if the variables were positive;
// the check then finds where a solution holds. Parameters keep either sign.
namespace antideriv::odes {

bool depends_on(const Expr& e, Operands variables);
/// e = free * dependent, where `free` holds the factors free of all the variables.
Split split_constant(const Expr& e, Operands variables);
/// The irreducible factors of the numerator of `e`, and with `below` those of its denominator too.
Exprs irreducible_factors(const Expr& e, bool below = false);

/// Takes powers out of radicals and products out of logarithms, and cancels functions against their inverses.
Expr local_form(const Expr& e, Operands variables);
/// local_form() over one denominator, with common factors cancelled.
Expr simplified(const Expr& e, Operands variables);
/// A rational form in the sines and cosines of single angles, in which no cosine is squared if that is smaller.
Expr trig_form(const Expr& e);
/// The smallest of several equal forms, for answers.
Expr neat(const Expr& e);
/// `e` written without x, if it does not vary with x.
MaybeExpr without(const Expr& e, const Expr& x, Operands variables);
/// `e` written without any of the variables, if it is constant.
MaybeExpr constant_value(const Expr& e, Operands variables);

/// Whether `e` is negative when its symbols are taken to be positive, as far as its form shows.
bool seems_negative(const Expr& e);

/// Substitutes for the symbol u, also where it is the variable of an unevaluated integral.
Expr put(const Expr& e, const Expr& u, const Expr& value, Operands variables);
/// Writes each indefinite integral in x as one from `low` to `high`.
Expr with_limits(const Expr& e, const Expr& x, const MaybeExpr& low, const Expr& high);

}  // namespace antideriv::odes
