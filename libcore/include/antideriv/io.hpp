#pragma once

#include <string>
#include <string_view>

#include "antideriv/expr.hpp"

namespace antideriv {

enum class Syntax { plain, maxima, mathematica, latex, sympy };
enum class Format { plain, pretty, latex, maxima, mathematica, sympy, c };

/// Reads an expression, a relation or a list. Throws an Error that points at the column.
Expr parse(std::string_view text, Syntax syntax = Syntax::plain);
std::string to_string(const Expr& e, Format format = Format::plain);

}  // namespace antideriv
