#pragma once

#include "antideriv/rules.hpp"
#include "interpreter/builtin.hpp"

// What one family of builtins lends to another.
namespace antideriv::script {

/// The sum in closed form, or unevaluated, for the values of the term, the variable and the limits.
Expr run_nusum(Interpreter& in, Operands a);

/// The operands of a value; the terms of a sum in the order in which they are printed.
Exprs parts_of(const Expr& value, std::string_view function);
/// The n-th part, counted from the end if n is negative. Part 0 is the operator.
Expr part_of(const Expr& value, long n, std::string_view function);

/// The rules of these names, or of lists of names.
RuleSet rules_named(Interpreter& in, Operands names, std::string_view function);

/// `e` with only those powers of sums multiplied out whose exponents lie from -lowest to highest.
Expr expanded_within(const Expr& e, int highest, int lowest);
/// The text of a product with its number split into primes.
std::string with_prime_factors(const Expr& e);

}  // namespace antideriv::script
