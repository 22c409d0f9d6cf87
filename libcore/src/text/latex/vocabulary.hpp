#pragma once

#include <optional>

#include "text/latex/node.hpp"
#include "text/latex/notation.hpp"

// What macros, words and the symbols of functions stand for.
namespace antideriv::latex {

/// The token of a macro that needs no argument, or of an ASCII mark. Macros are given with their backslash.
std::optional<Node> simple_token(std::string_view spelling);
std::optional<Gap> gap_of(std::string_view macro);
std::optional<Font> font_of(std::string_view macro);

/// A pasted character at the start of the text, and the LaTeX for it.
struct Pasted {
    std::string_view character;
    std::string_view meaning;
};
const Pasted* pasted_at(std::string_view text);

/// The plain name of a function that has another in some country: tan for tg.
std::string usual_name(const std::string& word);
bool is_function_name(const std::string& word);
/// The function at the start of a run of letters whose backslash was forgotten, as in sinx. Empty if none.
std::string_view forgotten_macro_at(std::string_view letters);
bool is_keyword(std::string word);

/// One way to write a function.
struct Notation {
    std::string_view name;
    Layout layout;
};
/// The functions that are written with this symbol: J, Gamma, Ai', F_1, H^(1), or mathbfH.
std::span<const Notation> notations_of(const std::string& symbol);

}  // namespace antideriv::latex
