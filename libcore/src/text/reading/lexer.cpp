#include "text/reading/lexer.hpp"

#include <algorithm>

#include "support/characters.hpp"
#include "support/format.hpp"
#include "text/places/place.hpp"
#include "text/reading/reader.hpp"

namespace antideriv {
namespace {

constexpr Spelling plain_marks[] = {{"&&"}, {"&", "&&"}};
constexpr Spelling sympy_marks[] = {{"&&"}, {"&", "&&"}, {"||"}, {"|", "||"}};
/// In plain syntax two bars may close one absolute value and open the next.
constexpr Spelling mathematica_marks[] = {{"||"}};

constexpr Dialect plain_dialect{.marks = plain_marks, .ranges = true};
constexpr Dialect maxima_dialect{.exponent_letters = "eEbBdD"};
constexpr Dialect mathematica_dialect{.comment_start = "(*",
                                      .comment_end = "*)",
                                      .marks = mathematica_marks,
                                      .exponent_letters = "",
                                      .starred_exponents = true,
                                      .long_letters = true};
constexpr Dialect sympy_dialect{.marks = sympy_marks, .strings = Dialect::Strings::verbatim};

constexpr Spelling long_named_marks[] = {
    {"\\[Times]", "*"},   {"\\[InvisibleTimes]", "*"}, {"\\[Divide]", "/"},    {"\\[Minus]", "-"},
    {"\\[Sqrt]", "sqrt"}, {"\\[Equal]", "="},          {"\\[NotEqual]", "!="}, {"\\[LessEqual]", "<="},
    {"\\[And]", "&&"},    {"\\[GreaterEqual]", ">="},  {"\\[Or]", "||"},       {"\\[Not]", "!"}};
constexpr Spelling long_named_constants[] = {
    {"\\[Infinity]", "%inf"}, {"\\[ExponentialE]", "%e"}, {"\\[ImaginaryI]", "%i"}, {"\\[ImaginaryJ]", "%i"}};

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
                                   {"!=", "!="}, {"#", "!="}, {"&&", "&&"}};

/// v$0 is v_0, $t is %t, and $$a is _a.
std::string without_dollars(std::string_view written) {
    std::string name(written.substr(written.starts_with("$$") ? 1 : 0));
    if (name.starts_with('$') && !written.starts_with("$$")) name[0] = '%';
    std::ranges::replace(name, '$', '_');
    return name;
}

bool continues_character(char c) { return (c & 0xC0) == 0x80; }

}  // namespace

Lexer::Lexer(std::string_view text, Syntax syntax, const Origin* origin)
    : Lexer(text, syntax == Syntax::mathematica ? mathematica_dialect
                  : syntax == Syntax::maxima    ? maxima_dialect
                  : syntax == Syntax::sympy     ? sympy_dialect
                                                : plain_dialect) {
    origin_ = origin;
}

Lexer::Lexer(std::string_view text, const Dialect& dialect, std::string_view source)
    : text_(text), dialect_(&dialect), source_(source) {
    if (text.size() <= max_text_bytes) return;
    throw Error(Error::Cause::limit, fmt::format("{}{}the text is longer than the limit of {} MB", source,
                                                 source.empty() ? "" : ":1: ", max_text_bytes >> 20));
}

void Lexer::fail(std::size_t offset, const std::string& problem, Error::Cause cause) const {
    if (origin_ == nullptr) fail_in_text(text_, offset, problem, cause, source_);
    const std::size_t end = origin_->text.size();
    fail_in_text(origin_->text, offset < origin_->offsets.size() ? std::min(origin_->offsets[offset], end) : end,
                 problem, cause);
}

bool Lexer::take(std::string_view spelling) {
    if (peek() != spelling[0] || !text_.substr(at_).starts_with(spelling)) return false;
    at_ += spelling.size();
    return true;
}

bool Lexer::take_one(std::span<const Spelling> spellings, Token::Type type, Token& token) {
    for (const auto& [written, meaning] : spellings) {
        if (!take(written)) continue;
        token.type = type;
        token.text += meaning;
        return true;
    }
    return false;
}

bool Lexer::at_letter() const {
    const bool is_greek = (peek() == '\xCE' || peek() == '\xCF') && continues_character(peek(1));
    // In Mathematica's syntax $ stands for the _ and % of our names.
    if (peek() == '$') return dialect_->starred_exponents;
    return is_letter(peek()) || (is_greek && dialect_->verbatim_names);
}

bool Lexer::at_number() const {
    if (peek() != '.') return is_digit(peek());
    const char before = at_ > 0 && dialect_->dot_operator ? text_[at_ - 1] : ' ';
    return is_digit(peek(1)) && !is_letter(before) && !is_digit(before) && before != ')';
}

void Lexer::never_closed(std::size_t start, const std::string& what) {
    ran_out_ = true;
    fail(start, "this " + what + " is never closed");
}

void Lexer::skip_comment(std::size_t start) {
    if (dialect_->comment_end == "\n") {
        at_ = std::min(text_.find('\n', at_), text_.size());
        return;
    }
    for (int depth = 1; depth > 0;) {
        if (at_ == text_.size()) never_closed(start, "comment");
        if (dialect_->comments_nest && take(dialect_->comment_start)) {
            ++depth;
        } else if (take(dialect_->comment_end)) {
            --depth;
        } else {
            ++at_;
        }
    }
}

void Lexer::skip_space() {
    while (true) {
        const char c = peek();
        const std::size_t start = at_;
        if (c == '\n' && dialect_->comment_end == "\n") return;
        if (c == ' ' || (c >= '\t' && c <= '\r')) {
            ++at_;
        } else if (take(dialect_->comment_start)) {
            skip_comment(start);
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

    if (take("\n")) {
        token.type = Token::Type::line_end;
    } else if (at_number()) {
        read_number(token);
    } else if (at_letter() || (dialect_->quoted_names && peek() == '\'' && is_letter(peek(1)))) {
        read_name(token);
    } else if (dialect_->strings != Dialect::Strings::none && take("\"")) {
        read_string(token);
    } else if (!take_one(dialect_->marks, Token::Type::mark, token)) {
        is_ascii(peek()) ? read_mark(token) : read_pasted(token);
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
    const auto at_point = [&] {
        return peek() == '.' && (dialect_->dot_operator ? is_digit(peek(1)) : !dialect_->ranges || peek(1) != '.');
    };
    const bool has_point = at_point() && take(".");
    if (has_point) {
        token.text += is_digit(peek()) ? "." : ".0";
        digits();
    }
    const auto at_one_of = [&](std::string_view letters) { return letters.find(peek()) != std::string_view::npos; };
    const bool starred = dialect_->starred_exponents && peek() == '*' && peek(1) == '^';
    const bool marked = starred || at_one_of(dialect_->exponent_letters) ||
                        (has_point && at_one_of(dialect_->decimal_exponent_letters));
    const std::size_t sign_at = starred ? 2 : 1;
    const bool has_sign = peek(sign_at) == '-' || peek(sign_at) == '+';
    if (marked && is_digit(peek(sign_at + has_sign))) {
        token.text += peek(sign_at) == '-' ? "e-" : "e";
        at_ += sign_at + has_sign;
        digits();
    }
    if (at_point()) fail(at_, "unexpected '.' in a number");
}

void Lexer::read_name(Token& token) {
    token.type = Token::Type::name;
    // Mathematica's way to keep a name apart from a built-in one becomes Maxima's.
    if (dialect_->quoted_names && (take("'") || take("Global`"))) token.text = "'";
    const std::size_t start = at_;
    while (at_letter() || is_digit(peek()) || (dialect_->verbatim_names && peek() == '\''))
        at_ += is_ascii(peek()) ? 1 : 2;
    const std::string_view written = text_.substr(start, at_ - start);
    if (dialect_->starred_exponents) {
        token.text += without_dollars(written);
    } else {
        token.text += written;
    }
    if (peek() == '\\' && dialect_->long_letters) read_long_letters(token);
    if (at_ == start) fail(at_, "expected a name");
    if (std::find(dialect_->keywords.begin(), dialect_->keywords.end(), token.text) != dialect_->keywords.end()) {
        token.type = Token::Type::mark;
        return;
    }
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

void Lexer::read_string(Token& token) {
    token.type = Token::Type::string;
    while (!take("\"")) {
        if (dialect_->strings == Dialect::Strings::escaped) take("\\");
        if (at_ == text_.size()) never_closed(token.offset, "string");
        token.text += text_[at_++];
    }
}

/// \[Alpha] is alpha, \[CapitalOmega] is Omega, and \[CurlyPhi] is varphi.
bool Lexer::take_long_letter(std::string& name) {
    constexpr std::size_t longest = 20;
    const std::string_view rest = text_.substr(at_, longest);
    const std::size_t end = rest.find(']');
    if (!rest.starts_with("\\[") || end == std::string_view::npos) return false;
    std::string word(rest.substr(2, end - 2));
    const bool is_capital = word.starts_with("Capital") && word != "CapitalPi";
    const bool is_curly = word.starts_with("Curly");
    word.erase(0, is_capital ? std::string_view("Capital").size() : is_curly ? std::string_view("Curly").size() : 0);
    if (!is_greek_name(word)) return false;
    if (!is_capital) word[0] = to_lower(word[0]);
    name += is_curly ? "var" + word : word;
    at_ += end + 1;
    return true;
}

void Lexer::read_long_letters(Token& token) {
    while (take_long_letter(token.text)) {
        while (is_letter(peek()) || is_digit(peek())) token.text += text_[at_++];
    }
}

void Lexer::read_backslash(Token& token) {
    if (std::string name; !dialect_->long_letters && Lexer(*this).take_long_letter(name))
        fail(at_, "a named character needs the syntax mathematica");
    if (!dialect_->long_letters || peek(1) != '[')
        fail(at_, "unexpected backslash; LaTeX is read as a whole formula, in the syntax plain or latex");
    if (take_one(long_named_marks, Token::Type::mark, token)) return;
    if (take_one(long_named_constants, Token::Type::name, token)) return;
    std::string letter;
    if (!Lexer(*this).take_long_letter(letter)) fail(at_, "unknown named character");
    read_name(token);
}

void Lexer::read_mark(Token& token) {
    const bool may_be_long = peek() == '#' || peek(1) == '=' || peek(1) == peek();
    if (may_be_long && take_one(long_marks, Token::Type::mark, token)) return;
    if (peek() == '\\') return read_backslash(token);
    token.type = Token::Type::mark;
    if (dialect_->ranges && take("..")) {
        if (peek() == '.') fail(at_, "a range has two points, as in 0 .. 0.5");
        token.text = "..";
        return;
    }
    if (peek() < ' ' || peek() == 0x7F) fail(at_, "unexpected control character");
    token.text.push_back(text_[at_++]);
}

void Lexer::read_pasted(Token& token) {
    if (take_one(pasted_marks, Token::Type::mark, token)) return;
    if (dialect_->verbatim_names) fail(at_, "unexpected character");
    while (take_one(superscripts, Token::Type::superscript, token)) {
    }
    if (!token.text.empty() || take_one(pasted_numbers, Token::Type::number, token)) return;
    if (!take_one(pasted_names, Token::Type::name, token)) {
        fail(token.offset, take("∫") ? "an integral sign needs a differential at the end and no limits, as in ∫ 1/x dx"
                                     : "unexpected character");
    }
    // The index of ω0 or ω_d.
    if (token.text[0] != '%' && (is_digit(peek()) || peek() == '_')) {
        const bool takes_letters = peek() == '_';
        while (is_digit(peek()) || (takes_letters && is_letter(peek()))) token.text += text_[at_++];
    }
    while (take("'") || take("′")) token.text += '\'';
}

}  // namespace antideriv
