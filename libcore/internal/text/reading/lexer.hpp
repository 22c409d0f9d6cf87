#pragma once

#include <span>
#include <string>
#include <string_view>

#include "antideriv/io.hpp"

namespace antideriv {

struct Token {
    enum class Type { end, line_end, number, name, string, superscript, mark };

    Type type = Type::end;
    /// In ASCII: a pasted − is "-", ** is "^", θ is "theta", and ⁻² is the superscript "-2".
    std::string text;
    /// The byte at which the token starts.
    std::size_t offset = 0;
    bool follows_space = false;

    bool is(std::string_view mark) const { return type == Type::mark && text == mark; }
};

struct Spelling {
    std::string_view written;
    std::string_view meaning = written;
};

/// Where the tokens of a language differ from those of a plain formula.
struct Dialect {
    std::string_view comment_start = "/*";
    /// If this is the end of the line, that is a token too.
    std::string_view comment_end = "*/";
    bool comments_nest = false;
    /// They go before the common ones. Longer spellings come before their prefixes.
    std::span<const Spelling> marks = {};
    /// Words that are marks.
    std::span<const std::string_view> keywords = {};
    /// Each may stand between a number and its power of ten.
    std::string_view exponent_letters = "eE";
    /// These only after a number with a point, as in Maxima's 2.5b0, since 2b0 is a product.
    std::string_view decimal_exponent_letters = {};
    /// Whether 2*^3 is 2000.
    bool starred_exponents = false;
    /// Whether a.b is an operation, and so 2. is no number.
    bool dot_operator = false;
    /// Whether 'x is a name.
    bool quoted_names = true;
    /// Whether Greek letters and primes stay in names as they are, and nothing pasted becomes a name or a number.
    bool verbatim_names = false;
    enum class Strings { none, verbatim, escaped } strings = Strings::none;
    /// Whether 0..1 is a range.
    bool ranges = false;
    /// Whether \[Alpha] is a letter.
    bool long_letters = false;
};

/// What a user wrote, where a translation of it is read: for each byte of that, the byte that it came from.
struct Origin {
    std::string_view text;
    std::span<const std::size_t> offsets;
};

/// Splits a formula, a script or a pattern into tokens. Copy it to look ahead.
class Lexer {
public:
    /// Messages point into the origin, if there is one. It must outlive the lexer.
    Lexer(std::string_view text, Syntax syntax, const Origin* origin = nullptr);
    /// Messages start with "source:line:", unless `source` is empty. All three must outlive the lexer.
    Lexer(std::string_view text, const Dialect& dialect, std::string_view source = {});

    Token next();
    /// The byte after the last token.
    std::size_t position() const { return at_; }
    void seek(std::size_t position) { at_ = position; }
    /// Passes over comments too.
    void skip_space();
    /// The first byte of the next token.
    char next_byte() const {
        Lexer ahead = *this;
        ahead.skip_space();
        return ahead.peek();
    }
    /// Whether the text ended inside a comment or a string.
    bool ran_out() const { return ran_out_; }
    /// Throws an Error that gives the problem, its column, and an excerpt with a caret.
    [[noreturn]] void fail(std::size_t offset, const std::string& problem,
                           Error::Cause cause = Error::Cause::input) const;

private:
    char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }
    bool take(std::string_view spelling);
    bool take_one(std::span<const Spelling> spellings, Token::Type type, Token& token);
    bool at_letter() const;
    bool at_number() const;
    [[noreturn]] void never_closed(std::size_t start, const std::string& what);
    void skip_comment(std::size_t start);
    void read_string(Token& token);
    void read_number(Token& token);
    void read_name(Token& token);
    bool take_long_letter(std::string& name);
    void read_long_letters(Token& token);
    void read_backslash(Token& token);
    void read_mark(Token& token);
    void read_pasted(Token& token);

    std::string_view text_;
    const Dialect* dialect_;
    std::string_view source_;
    const Origin* origin_ = nullptr;
    std::size_t at_ = 0;
    bool ran_out_ = false;
};

}  // namespace antideriv
