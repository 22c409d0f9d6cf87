#include "text/reading/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace antideriv {
namespace {

struct Spelling {
    std::string_view pasted;
    std::string_view ascii;
};

constexpr Spelling pasted_marks[] = {{"−", "-"},    {"–", "-"},  {"×", "*"},  {"·", "*"}, {"⋅", "*"},
                                     {"∗", "*"},    {"÷", "/"},  {"∕", "/"},  {"⁄", "/"}, {"√", "sqrt"},
                                     {"∛", "cbrt"}, {"≤", "<="}, {"≥", ">="}, {"≠", "!="}};
constexpr Spelling pasted_numbers[] = {{"½", "1/2"}, {"⅓", "1/3"}, {"⅔", "2/3"}, {"¼", "1/4"}, {"¾", "3/4"}};
constexpr Spelling superscripts[] = {{"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"}, {"⁴", "4"}, {"⁵", "5"}, {"⁶", "6"},
                                     {"⁷", "7"}, {"⁸", "8"}, {"⁹", "9"}, {"⁻", "-"}, {"ⁿ", "n"}, {"ˣ", "x"}};
constexpr Spelling pasted_names[] = {
    {"π", "%pi"},   {"∞", "%inf"},    {"ℯ", "%e"},   {"ⅈ", "%i"},    {"α", "alpha"}, {"β", "beta"},  {"γ", "gamma"},
    {"δ", "delta"}, {"ε", "epsilon"}, {"ζ", "zeta"}, {"η", "eta"},   {"θ", "theta"}, {"κ", "kappa"}, {"λ", "lambda"},
    {"μ", "mu"},    {"ν", "nu"},      {"ξ", "xi"},   {"ρ", "rho"},   {"σ", "sigma"}, {"τ", "tau"},   {"φ", "phi"},
    {"ϕ", "phi"},   {"χ", "chi"},     {"ψ", "psi"},  {"ω", "omega"}, {"Γ", "Gamma"}, {"Ω", "Omega"}};
constexpr Spelling long_marks[] = {{"**", "^"},  {"==", "="}, {"<=", "<="}, {">=", ">="},
                                   {"!=", "!="}, {"#", "!="}, {"&&", "&&"}, {"||", "||"}};

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '%'; }
bool is_ascii(char c) { return (c & 0x80) == 0; }
bool continues_character(char c) { return (c & 0xC0) == 0x80; }

std::size_t count_characters(std::string_view text) {
    return text.size() - std::count_if(text.begin(), text.end(), continues_character);
}

/// The text with control characters and malformed UTF-8 blanked, so that a message is safe to show and to store.
std::string printable(std::string_view text) {
    std::string shown;
    for (std::size_t at = 0; at < text.size();) {
        const auto lead = static_cast<unsigned char>(text[at]);
        std::size_t length = 1;
        while (at + length < text.size() && continues_character(text[at + length]) && lead >= 0x80) ++length;
        const bool known = length == 1   ? lead >= ' ' && lead < 0x7F
                           : length == 2 ? lead >= 0xC2 && lead <= 0xDF
                                         : length == 3 && lead >= 0xE1 && lead <= 0xEC;
        shown += known ? text.substr(at, length) : lead <= ' ' ? " " : "?";
        at += length;
    }
    return shown;
}

}  // namespace

void Lexer::fail(std::size_t offset, const std::string& problem, Error::Cause cause) const {
    constexpr std::size_t excerpt_reach = 40;
    const std::string_view before = text_.substr(0, offset);
    const std::size_t line_start = before.rfind('\n') + 1;
    const auto line = 1 + std::count(before.begin(), before.end(), '\n');
    const std::string place = fmt::format("{}column {}", line > 1 ? fmt::format("line {}, ", line) : "",
                                          1 + count_characters(before.substr(line_start)));

    const std::size_t from = offset - std::min(offset - line_start, excerpt_reach);
    const std::string left = (from > line_start ? "..." : "") + printable(before.substr(from));
    const std::string_view after = text_.substr(offset, excerpt_reach);
    throw Error(cause,
                fmt::format("{} at {}\n  {}{}\n  {}^", problem, place, left,
                            printable(after.substr(0, after.find('\n'))), std::string(count_characters(left), ' ')));
}

bool Lexer::take(std::string_view spelling) {
    if (peek() != spelling[0] || !text_.substr(at_).starts_with(spelling)) return false;
    at_ += spelling.size();
    return true;
}

void Lexer::skip_space() {
    const bool mathematica = syntax_ == Syntax::mathematica;
    while (true) {
        const char c = peek();
        const std::size_t start = at_;
        if (c == ' ' || c == '\t' || c == '\n' || c == '\r') {
            ++at_;
        } else if (take(mathematica ? "(*" : "/*")) {
            const std::size_t end = text_.find(mathematica ? "*)" : "*/", at_);
            if (end == std::string_view::npos) fail(start, "this comment is never closed");
            at_ = end + 2;
        } else if (is_ascii(c) || !(take("\u00A0") || take("\u2009") || take("\u200B") || take("\uFEFF") ||
                                    take("\u2061") || take("\u2062"))) {
            return;
        }
    }
}

Token Lexer::next() {
    Token token;
    const std::size_t start = at_;
    skip_space();
    token.offset = at_;
    token.follows_space = at_ > start;
    if (at_ == text_.size()) return token;

    const char c = peek();
    if (is_digit(c) || (c == '.' && is_digit(peek(1)))) {
        read_number(token);
    } else if (is_letter(c) || (c == '\'' && is_letter(peek(1)))) {
        read_name(token);
    } else if (is_ascii(c)) {
        read_mark(token);
    } else {
        read_pasted(token);
    }
    return token;
}

void Lexer::read_number(Token& token) {
    token.type = Token::Type::number;
    const auto digits = [&] {
        while (is_digit(peek())) token.text += text_[at_++];
    };
    if (peek() == '.') token.text = "0";
    digits();
    if (take(".")) {
        token.text += is_digit(peek()) ? "." : ".0";
        digits();
    }
    const bool mathematica = syntax_ == Syntax::mathematica;
    const bool marked = mathematica ? peek() == '*' && peek(1) == '^' : peek() == 'e' || peek() == 'E';
    const std::size_t sign_at = mathematica ? 2 : 1;
    const bool has_sign = peek(sign_at) == '-' || peek(sign_at) == '+';
    if (marked && is_digit(peek(sign_at + has_sign))) {
        token.text += peek(sign_at) == '-' ? "e-" : "e";
        at_ += sign_at + has_sign;
        digits();
    }
    if (peek() == '.') fail(at_, "unexpected '.' in a number");
}

void Lexer::read_name(Token& token) {
    token.type = Token::Type::name;
    // Mathematica's way to keep a name apart from a built-in one becomes Maxima's.
    if (take("'") || take("Global`")) token.text = "'";
    const std::size_t start = at_;
    if (!is_letter(peek())) fail(at_, "expected a name");
    while (is_letter(peek()) || is_digit(peek())) ++at_;
    token.text += text_.substr(start, at_ - start);
    while (true) {
        if (take("'") || take("′") || take("’")) {
            token.text += '\'';
        } else if (take("″")) {
            token.text += "''";
        } else {
            return;
        }
    }
}

void Lexer::read_mark(Token& token) {
    token.type = Token::Type::mark;
    for (const auto& [spelling, mark] : long_marks) {
        // Elsewhere two bars may close one absolute value and open the next.
        if ((mark == "||" && syntax_ != Syntax::mathematica) || !take(spelling)) continue;
        token.text = mark;
        return;
    }
    if (peek() == '\\') fail(at_, "LaTeX is not read; write formulas like sin(x)/2");
    if (peek() < ' ' || peek() == 0x7F) fail(at_, "unexpected control character");
    token.text = text_[at_++];
}

void Lexer::read_pasted(Token& token) {
    const auto take_one = [&](std::span<const Spelling> spellings, Token::Type type) {
        for (const auto& [pasted, ascii] : spellings) {
            if (!take(pasted)) continue;
            token.type = type;
            token.text += ascii;
            return true;
        }
        return false;
    };
    while (take_one(superscripts, Token::Type::superscript)) {
    }
    if (!token.text.empty() || take_one(pasted_marks, Token::Type::mark) ||
        take_one(pasted_numbers, Token::Type::number)) {
        return;
    }
    if (!take_one(pasted_names, Token::Type::name)) {
        fail(token.offset, take("∫") ? "give the integrand alone, without the integral sign" : "unexpected character");
    }
    while (take("'") || take("′")) token.text += '\'';
}

}  // namespace antideriv
