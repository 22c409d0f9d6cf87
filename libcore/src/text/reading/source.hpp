#pragma once

#include <optional>

#include "text/latex/latex.hpp"
#include "text/reading/problem_text.hpp"
#include "text/reading/reader.hpp"

namespace antideriv::reading {

/// A user's text as the parser gets it: LaTeX is translated into plain syntax, and full-width signs become ASCII.
class Source {
public:
    /// The text must outlive it.
    Source(std::string_view text, Syntax syntax);

    std::string_view text() const { return latex_ ? latex_->text : written(); }
    /// The text without a closing semicolon or the like.
    std::string_view statement() const { return without_terminator(text(), syntax_); }
    Syntax syntax() const { return syntax_; }
    bool is_translated() const { return latex_.has_value(); }
    /// A plain list of the conditions beside a problem in LaTeX. Empty if there are none.
    std::string_view assumptions() const { return latex_ ? latex_->assumptions : std::string_view(); }
    /// Reads a view into text(). The syntax of the options is not used.
    Reading read(std::string_view part, ReadOptions options = {}) const;

private:
    std::string_view written() const { return narrowed_.empty() ? given_ : narrowed_; }

    std::string_view given_;
    std::string narrowed_;
    Syntax syntax_;
    std::optional<PlainText> latex_;
};

}  // namespace antideriv::reading
