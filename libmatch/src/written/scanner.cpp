#include "written/scanner.hpp"

#include <algorithm>

#include "text/reading/reader.hpp"

namespace antideriv::written {
namespace {

using Class = Lexeme::Class;

struct Spelling {
    std::string_view written;
    std::string_view meaning = written;
};

// Longer spellings come before their prefixes.
constexpr Spelling marks[] = {
    {"`where"},  {"`?"},     {"`*"},     {"`+"},     {"`:"},      {"`|"},      {"`&"},      {"`!"},      {"`@"},
    {"$n"},      {"$v"},     {"$z"},     {";="},     {"->"},      {"<="},      {">="},      {"<>"},      {"!=", "<>"},
    {"**", "^"}, {"−", "-"}, {"×", "*"}, {"·", "*"}, {"→", "->"}, {"≤", "<="}, {"≥", ">="}, {"≠", "<>"},
};
constexpr std::string_view single_marks = "+-*/^()[],;:?=<>!";

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

}  // namespace

Scanner::Scanner(std::string_view text) : text_(text) {
    if (text.size() > max_text_bytes) throw Error(Error::Cause::limit, "the text is longer than the limit of 16 MB");
}

bool Scanner::take_mark(Lexeme& lexeme) {
    lexeme.kind = Class::mark;
    for (const auto& [written, meaning] : marks) {
        if (peek() != written[0] || !text_.substr(at_).starts_with(written)) continue;
        at_ += written.size();
        lexeme.text = meaning;
        return true;
    }
    if (single_marks.find(peek()) == std::string_view::npos) return false;
    lexeme.text = text_[at_++];
    return true;
}

/// Latin, and the two-byte Greek block.
bool Scanner::at_letter() const {
    const char c = peek();
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '%' ||
           ((c == '\xCE' || c == '\xCF') && is_continuation(peek(1)));
}

Lexeme Scanner::next() {
    while (peek() == ' ' || peek() == '\t' || peek() == '\r') ++at_;
    if (peek() == '#') at_ = std::min(text_.find('\n', at_), text_.size());
    Lexeme lexeme{.offset = at_};
    const auto taken = [&] { return text_.substr(lexeme.offset, at_ - lexeme.offset); };

    if (at_ == text_.size()) return lexeme;
    if (peek() == '\n') {
        ++at_;
        lexeme.kind = Class::line_end;
    } else if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) {
        while (is_digit(peek())) ++at_;
        if (peek() == '.' && is_digit(peek(1))) ++at_;
        while (is_digit(peek())) ++at_;
        if (peek() == '.') fail(at_, "this point is not part of a number");
        lexeme = {Class::number, std::string(taken()), lexeme.offset};
    } else if (at_letter()) {
        while (at_letter() || is_digit(peek()) || peek() == '\'') at_ += peek() == '\xCE' || peek() == '\xCF' ? 2 : 1;
        const std::string_view word = taken();
        lexeme.kind = word == "and" || word == "or" || word == "not" ? Class::mark : Class::name;
        lexeme.text = word == "π" || word == "%pi" ? "pi" : word == "%e" ? "e" : word == "%i" ? "i" : word;
    } else if (peek() == '"') {
        const std::size_t close = text_.find('"', at_ + 1);
        if (close == std::string_view::npos) fail(at_, "this string is never closed");
        lexeme = {Class::string, std::string(text_.substr(at_ + 1, close - at_ - 1)), at_};
        at_ = close + 1;
    } else if (!take_mark(lexeme)) {
        fail(at_, peek() == '`'   ? "` must be followed by one of ? * + : | & ! @ where +- */"
                  : peek() == '$' ? "$ must be followed by n, v or z"
                                  : "this character has no meaning");
    }
    return lexeme;
}

void Scanner::fail(std::size_t offset, const std::string& problem, Error::Cause cause) const {
    constexpr std::size_t excerpt_reach = 40;
    const auto width = [&](std::size_t from) {
        const std::string_view part = text_.substr(from, offset - from);
        return part.size() - std::count_if(part.begin(), part.end(), is_continuation);
    };
    const std::string_view before = text_.substr(0, offset);
    const std::size_t line_start = before.rfind('\n') + 1;
    const auto line = std::count(before.begin(), before.end(), '\n') + 1;

    std::size_t from = std::max(line_start, offset - std::min(offset, excerpt_reach));
    std::size_t to = std::min({text_.find('\n', offset), offset + excerpt_reach, text_.size()});
    while (from < offset && is_continuation(text_[from])) ++from;
    while (to < text_.size() && is_continuation(text_[to])) ++to;
    const bool has_lines = text_.find('\n') != std::string_view::npos;
    throw Error(cause, problem + " at " + (has_lines ? "line " + std::to_string(line) + ", " : "") + "column " +
                           std::to_string(width(line_start) + 1) + "\n  " + std::string(text_.substr(from, to - from)) +
                           "\n  " + std::string(width(from), ' ') + "^");
}

}  // namespace antideriv::written
