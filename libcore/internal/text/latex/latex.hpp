#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "antideriv/expr.hpp"

// LaTeX is translated into the plain syntax, whose reader alone gives formulas their meaning.
namespace antideriv {

struct PlainText {
    /// Has an explicit * in each product, integrate(f, x, a, b), diff(y, x, n), and %e, %i, %pi for constants.
    /// A name that could mean something else is quoted: the parameter e is 'e. Equations and conditions are
    /// separated by semicolons.
    std::string text;
    /// The offset in the LaTeX of each character.
    std::vector<std::size_t> origins;
    /// How doubtful spellings were read, and what was ignored.
    std::vector<std::string> notes;
    /// The list of the conditions that stand beside an integral or an ODE, such as [a > 0]. Empty if none does.
    std::string assumptions;
};

/// Whether the text has a macro, $...$ or _{, which no plain formula has. x^{2} alone is plain.
bool looks_like_latex(std::string_view text);

/// Whether a plain text has an exponent in braces and a name of several letters, as xe^{ax} has.
bool may_be_latex(std::string_view text, const Expr& plain_reading);

/// Throws an Error that points at the column of the LaTeX.
PlainText latex_to_plain(std::string_view text);

}  // namespace antideriv
