#pragma once

#include <span>
#include <string>

#include "antideriv/rules.hpp"

// Teaching the integrator. What is taught belongs to the context, and is tried before the built-in methods.
// Answers are checked like any other; one that fails is dropped, and the result's message names the rule.
// A kernel or a rule replaces any earlier one of its name. Advice on the user's own functions counts as their
// definition.
namespace antideriv {

/// Gives the partial derivatives of a function of the user's. `call` has a distinct symbol for each argument.
void define_gradient(Context& context, const Expr& call, std::span<const Expr> partials);

/// Adds to intfudu's table that `antiderivative` is the integral of `kernel` by the symbol u.
/// Every other symbol in the kernel stands for anything that is free of the variable of integration.
void add_kernel(Context& context, std::string name, const Expr& kernel, const Expr& u, const Expr& antiderivative);

/// Adds a rule from integrands to antiderivatives. It is given the variable of integration as the parameter named
/// `variable`, and integrands without their constant factors. Unevaluated integrals in its result are solved in turn.
void add_integration_rule(Context& context, const Rule& rule, std::string variable = "x");

}  // namespace antideriv
