#pragma once

#include <span>
#include <string_view>

#include "antideriv/functions.hpp"

// What the printer and the reader of LaTeX agree on.
namespace antideriv::latex {

/// Where the arguments of a function stand. A digit is the argument of that index, and | is a bar.
struct Layout {
    std::string_view below;
    std::string_view above;
    std::string_view inside;
};

/// Null if the arguments simply follow in brackets.
const Layout* layout_of(Fn function, std::size_t argument_count);

/// Whether a name such as theta is written as a macro.
bool is_letter_macro(std::string_view name);

/// Whether a subscript of digits joins this stem without an underscore: C_{1} is C1, but x_{1} is x_1.
/// Double braces, as in x_{{1}}, ask for the other way.
inline bool joins_digits(std::string_view stem) { return stem == "C"; }

/// Whether this letter is a function before any bracket, however far away.
inline bool is_always_applied(std::string_view letter) { return letter == "Gamma" || letter == "zeta"; }

}  // namespace antideriv::latex
