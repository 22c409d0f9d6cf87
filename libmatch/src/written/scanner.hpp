#pragma once

#include <string>
#include <string_view>

#include "antideriv/error.hpp"

namespace antideriv::written {

struct Lexeme {
    enum class Class { end, line_end, number, name, string, mark };

    Class kind = Class::end;
    /// In its usual spelling: a pasted − is "-", and != is "<>". The words and, or and not are marks.
    std::string text;
    std::size_t offset = 0;

    bool is(std::string_view mark) const { return kind == Class::mark && text == mark; }
};

/// Splits expressions, patterns and rules into lexemes. Copy it to look ahead.
class Scanner {
public:
    explicit Scanner(std::string_view text);
    Lexeme next();
    /// Throws an Error with the problem, its place, and an excerpt with a caret.
    [[noreturn]] void fail(std::size_t offset, const std::string& problem,
                           Error::Cause cause = Error::Cause::input) const;

private:
    char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }
    bool take_mark(Lexeme& lexeme);
    bool at_letter() const;

    std::string_view text_;
    std::size_t at_ = 0;
};

}  // namespace antideriv::written
