#pragma once

#include <string>
#include <string_view>

#include "antideriv/io.hpp"

namespace antideriv {

struct Token {
    enum class Type { end, number, name, superscript, mark };

    Type type = Type::end;
    /// In ASCII: a pasted − is "-", ** is "^", θ is "theta", and ⁻² is the superscript "-2".
    std::string text;
    /// The byte at which the token starts.
    std::size_t offset = 0;
    bool follows_space = false;

    bool is(std::string_view mark) const { return type == Type::mark && text == mark; }
};

/// Splits a formula into tokens. Copy it to look ahead.
class Lexer {
public:
    Lexer(std::string_view text, Syntax syntax) : text_(text), syntax_(syntax) {}

    Token next();
    /// Throws an Error that gives the problem, its column, and an excerpt with a caret.
    [[noreturn]] void fail(std::size_t offset, const std::string& problem,
                           Error::Cause cause = Error::Cause::input) const;

private:
    char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }
    bool take(std::string_view spelling);
    void skip_space();
    void read_number(Token& token);
    void read_name(Token& token);
    void read_mark(Token& token);
    void read_pasted(Token& token);

    std::string_view text_;
    Syntax syntax_;
    std::size_t at_ = 0;
};

}  // namespace antideriv
