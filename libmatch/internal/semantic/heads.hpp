#pragma once

#include <string_view>

#include "expr/tree.hpp"

// Operators as values, for patterns such as f(x, y) in which f is a variable.
namespace antideriv {

/// "+", "*", "^" or a function's name; empty for an atom.
std::string_view head_of(const Expr& e);
std::optional<Fn> built_in_function(std::string_view name, std::size_t argument_count);
/// The operator or function of this name, applied.
Expr apply_head(std::string_view head, Operands operands);

}  // namespace antideriv
