#pragma once

#include "language/code.hpp"

// What people paste into a script from papers and from other systems.
namespace antideriv::script {

/// A statement that the reader of problems must read.
struct Pasted {
    /// A call of from_text, or the assignment of one.
    Expr code;
    /// Where the statement's text ends.
    std::size_t end;
};

/// The statement that starts at this byte, if it is LaTeX.
std::optional<Pasted> latex_statement(std::string_view text, std::size_t start, Syntax syntax);
/// The same if it ends in a differential.
std::optional<Pasted> integrand_statement(std::string_view text, std::size_t start);

/// Whether the function reads a string as a problem, so that the string may be LaTeX.
bool takes_problem_text(std::string_view function);
/// Whether the text between two quotation marks has a macro with a single backslash, which is then no escape.
bool has_unescaped_macro(std::string_view written);

/// A call, with lists for the tuples that SymPy and Sage pass to this function.
Expr call_with_tuples(std::string_view function, Exprs arguments);

}  // namespace antideriv::script
