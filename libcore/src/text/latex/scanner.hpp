#pragma once

#include <utility>

#include "text/latex/vocabulary.hpp"

namespace antideriv::latex {

inline bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/// Makes tokens. Fonts, spaces and sizes become their properties, and what only decorates is dropped.
class Scanner {
public:
    explicit Scanner(Source& source);

    std::vector<Node> scan();

private:
    /// A pair of braces. Those of a font leave no token.
    struct Scope {
        std::size_t offset;
        Font outer;
        bool is_hidden;
    };

    char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }
    std::string_view rest() const { return text_.substr(at_); }

    bool take(std::string_view spelling) {
        if (!rest().starts_with(spelling)) return false;
        at_ += spelling.size();
        return true;
    }

    bool take_macro(std::string_view name) {
        if (!rest().starts_with(backslash_) || !rest().substr(backslash_.size()).starts_with(name)) return false;
        at_ += backslash_.size() + name.size();
        return true;
    }

    std::string_view take_while(bool (*test)(char)) {
        const std::size_t from = at_;
        while (test(peek())) ++at_;
        return text_.substr(from, at_ - from);
    }

    void widen(Gap gap) { gap_ = std::max(gap_, gap); }

    void skip_blanks() {
        if (!take_while(is_blank).empty()) widen(Gap::blank);
    }

    void emit(Type type, std::string_view text) { emit(type, text, font_); }

    void emit(Type type, std::string_view text, Font font) {
        tokens_.push_back({type, std::string(text), std::exchange(start_, at_), at_, font, std::exchange(gap_, {})});
    }

    bool after_script() const { return !tokens_.empty() && tokens_.back().is_mark("^ _"); }

    // tokens.cpp: the main loop, delimiters, numbers and marks.
    /// Whether the formulas stand between $ or \( or \[, outside all braces.
    bool has_delimiters();
    /// To the start of the next formula.
    void skip_prose();
    void next();
    bool follows_operand() const;
    void open_scope(bool is_hidden);
    void close_scope();
    void number();
    void mark();
    /// \varphi is phi, unless the text has both.
    void merge_variants();

    // words.cpp: letters and fonts.
    bool at_bracket() const;
    /// A name in which an underscore is written \_.
    std::string identifier();
    void word(const std::string& name, Font font);
    void letters();
    bool is_typed_function(const std::string& name);
    void single_letters(std::size_t end);
    /// \mathit{name} is that name, whatever else it could mean, and \mathsf{t} is %t.
    bool whole_name(Font font);
    void in_font(Font font, bool is_switch);

    // macros.cpp: what starts with a backslash.
    std::string_view macro_name();
    /// The raw text of an argument that is no formula. Empty if there is none.
    std::string_view raw_argument(char opener = '{', char closer = '}');
    void macro(std::string_view name);
    void delimiter(std::string_view size);
    void environment(bool begins);

    Source& source_;
    std::string_view text_;
    std::string_view backslash_;
    std::size_t at_ = 0;
    std::size_t start_ = 0;
    /// Where the $ of the current formula stands.
    std::optional<std::size_t> opened_;
    Gap gap_ = Gap::none;
    Font font_ = Font::italic;
    std::vector<Scope> scopes_;
    std::vector<Node> tokens_;
};

}  // namespace antideriv::latex
