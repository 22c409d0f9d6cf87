#include <set>

#include "context/budget.hpp"
#include "support/format.hpp"
#include "text/latex/scanner.hpp"

namespace antideriv::latex {
namespace {

/// Whether every backslash is doubled, as in a string that was copied from JSON.
bool is_escaped(std::string_view text) {
    bool has_macro = false;
    for (std::size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\', at + 2)) {
        if (text.substr(at, 2) != "\\\\") return false;
        has_macro = has_macro || (at + 3 < text.size() && is_alphabetic(text[at + 2]) && is_alphabetic(text[at + 3]));
    }
    return has_macro;
}

/// Whether the text starts as what follows the first brace of Wikipedia's {\text{(for }} or {\text{)}}.
bool is_text_with_half_a_bracket(std::string_view text) {
    if (!text.starts_with("\\text{") && !text.starts_with("\\mbox{")) return false;
    const std::string_view words = text.substr(0, text.find_first_of("{}", std::string_view("\\text{").size()));
    return text.substr(words.size()).starts_with("}}") &&
           std::ranges::count(words, '(') != std::ranges::count(words, ')');
}

}  // namespace

Scanner::Scanner(Source& source)
    : source_(source), text_(source.text()), backslash_(is_escaped(text_) ? "\\\\" : "\\") {}

std::vector<Node> Scanner::scan() {
    if (has_delimiters()) skip_prose();
    for (skip_blanks(); at_ < text_.size(); skip_blanks()) next();
    if (opened_) source_.fail(*opened_, "this formula is never closed");
    if (!scopes_.empty()) source_.fail(scopes_.back().offset, "this '{' is never closed");
    merge_variants();
    return std::move(tokens_);
}

bool Scanner::has_delimiters() {
    int depth = 0;
    bool found = false;
    for (; at_ < text_.size() && !found; ++at_) {
        found = depth == 0 && (peek() == '$' || take_macro("(") || take_macro("["));
        depth += peek() == '{' ? 1 : peek() == '}' ? -1 : 0;
        if (take(backslash_)) at_ += rest().starts_with(backslash_) ? backslash_.size() - 1 : 0;
    }
    at_ = 0;
    return found;
}

void Scanner::skip_prose() {
    take_while(is_blank);
    const std::size_t from = at_;
    at_ = std::min(text_.find_first_of("$\\", at_), text_.size());
    const std::size_t last = text_.substr(from, at_ - from).find_last_not_of(" \t\r\n.,;:?");
    if (last != std::string_view::npos)
        source_.note(fmt::format("the text '{}' is ignored", source_.excerpt(from, from + last + 1)));
    opened_.reset();
    if (at_ == text_.size()) return;
    opened_ = at_;
    if (!take("$$") && !take("$") && !take_macro("(") && !take_macro("["))
        source_.fail(at_, "this stands outside the $...$ of the formulas");
}

void Scanner::next() {
    checkpoint();
    start_ = at_;
    const char c = peek();
    if (scopes_.empty() && opened_ && (take("$$") || take("$") || take_macro(")") || take_macro("]"))) {
        emit(Type::mark, ";");
        return skip_prose();
    }
    if (take("$") || take_macro("(") || take_macro(")")) {
        font_ = font_ == Font::text ? Font::italic : Font::text;
    } else if (take(backslash_)) {
        macro(macro_name());
    } else if (is_digit(c) || (c == '.' && is_digit(peek(1)) && !follows_operand())) {
        number();
    } else if (is_alphabetic(c)) {
        letters();
    } else if (take("{")) {
        open_scope(is_text_with_half_a_bracket(rest()));
    } else if (take("}")) {
        close_scope();
    } else if (take("~")) {
        widen(Gap::thin);
    } else if (c == '%' && rest().find('\n') != std::string_view::npos) {
        at_ = text_.find('\n', at_);
    } else {
        mark();
    }
}

bool Scanner::follows_operand() const {
    return at_ > 0 && gap_ == Gap::none &&
           (is_name_part(text_[at_ - 1]) || text_[at_ - 1] == ')' || text_[at_ - 1] == '}');
}

void Scanner::open_scope(bool is_hidden) {
    scopes_.push_back({at_ - 1, font_, is_hidden});
    if (!is_hidden) emit(Type::open, "{");
}

void Scanner::close_scope() {
    if (scopes_.empty()) source_.fail(start_, "this '}' closes nothing");
    font_ = scopes_.back().outer;
    if (!scopes_.back().is_hidden) emit(Type::close, "}");
    if (!tokens_.empty() && tokens_.back().end == start_) tokens_.back().end = at_;
    scopes_.pop_back();
}

void Scanner::number() {
    std::string digits(take_while(is_digit));
    // 1\,000\,000
    for (std::size_t from = at_; take_macro(","); from = at_) {
        const std::string_view thousand = take_while(is_digit);
        if (thousand.size() != 3 || peek() == '^' || after_script()) {
            at_ = from;
            break;
        }
        digits += thousand;
    }
    if (peek() == '.' && is_digit(peek(1))) {
        ++at_;
        digits.append(".").append(take_while(is_digit));
        // 2e-1 is a difference, but 2.5e-1 is a number.
        const std::size_t sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
        if (peek() == 'e' && is_digit(peek(1 + sign))) {
            digits += rest().substr(0, 1 + sign);
            at_ += 1 + sign;
            digits += take_while(is_digit);
        }
    }
    emit(Type::number, digits);
}

void Scanner::mark() {
    constexpr std::pair<std::string_view, std::string_view> long_marks[] = {
        {"<=", "<="}, {">=", ">="}, {":=", "="}, {"**", "^"}};
    for (const auto& [written, meaning] : long_marks) {
        if (take(written)) return emit(Type::mark, meaning);
    }
    if (gap_ != Gap::none && take("!=")) return emit(Type::mark, "!=");
    if (take("\"") || take("″")) {
        emit(Type::mark, "'");
        return emit(Type::mark, "'");
    }
    if (const bool is_square = take("²"); is_square || take("³")) {
        emit(Type::mark, "^");
        return emit(Type::number, is_square ? "2" : "3");
    }
    const Pasted* pasted = pasted_at(rest());
    const std::string_view spelling = pasted != nullptr ? pasted->meaning : rest().substr(0, 1);
    at_ += pasted != nullptr ? pasted->character.size() : 1;
    if (pasted != nullptr && spelling[0] == '\\') return macro(spelling.substr(1));
    const std::optional<Node> token = simple_token(spelling);
    if (!token) source_.fail(start_, "unexpected character");
    emit(token->type, token->text);
}

void Scanner::merge_variants() {
    std::set<std::string> letters;
    for (const Node& token : tokens_) {
        if (token.type == Type::letter) letters.insert(token.text);
    }
    for (Node& token : tokens_) {
        const bool is_variant =
            token.type == Type::letter && token.font != Font::verbatim && token.text.starts_with("var");
        if (is_variant && !letters.contains(token.text.substr(3))) token.text.erase(0, 3);
    }
}

std::vector<Node> tokens_of(Source& source) { return Scanner(source).scan(); }

}  // namespace antideriv::latex
