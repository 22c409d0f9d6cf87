#pragma once

#include <string>

#include "antideriv/io.hpp"
#include "expr/tree.hpp"

// What names mean in each syntax.
namespace antideriv {

/// Whether `e` is neither a list nor a condition.
inline bool is_formula(const Expr& e) { return !has_items(e); }

/// The constant that a name stands for, if any.
MaybeExpr named_constant(std::string_view name, Syntax syntax);

/// The built-in function of this name, in any of its spellings, applied to the arguments; empty if there is none.
/// Throws an input Error if the function is known and the arguments do not suit it.
MaybeExpr builtin_call(std::string_view name, Operands arguments, Syntax syntax);

/// The variables and orders in what follows the u of diff(u, x, n, y, ...). A pair may be a list.
std::vector<std::pair<Expr, int>> differentiations(Operands arguments);

/// Whether this is an elementary function that people write without brackets, as in sin x, or with a power.
bool is_prefix_function(std::string_view name);

/// What was probably meant by an unknown name: sin(x) for sinx, and for a call sin for sine. Empty if nothing.
std::string suggest_for_symbol(std::string_view name);
std::string suggest_for_function(std::string_view name);

/// A warning about a valid name that people often write for something else, as ax for a*x. Empty if there is none.
std::string advice_on_symbol(std::string_view name, bool has_exponent);

}  // namespace antideriv
