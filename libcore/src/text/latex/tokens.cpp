// Fonts, spaces and sizes become properties of tokens, and what only decorates is dropped.
#include <set>
#include <utility>

#include "context/budget.hpp"
#include "support/format.hpp"
#include "text/latex/vocabulary.hpp"

namespace antideriv::latex {
namespace {

bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/// Whether every backslash is doubled, as in a string that was copied from JSON.
bool is_escaped(std::string_view text) {
    bool has_macro = false;
    for (std::size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\', at + 2)) {
        if (text.substr(at, 2) != "\\\\") return false;
        has_macro = has_macro || (at + 3 < text.size() && is_alpha(text[at + 2]) && is_alpha(text[at + 3]));
    }
    return has_macro;
}

/// Whether a word is dx or dxdy.
bool spells_differentials(std::string_view word) {
    for (std::size_t at = 0; at < word.size(); at += 2) {
        if (word[at] != 'd') return false;
    }
    return word.size() % 2 == 0;
}

class Scanner {
public:
    explicit Scanner(Source& source)
        : source_(source), text_(source.text()), backslash_(is_escaped(text_) ? "\\\\" : "\\") {}

    std::vector<Node> scan() {
        if (has_delimiters()) skip_prose();
        for (skip_blanks(); at_ < text_.size(); skip_blanks()) next();
        if (opened_) source_.fail(*opened_, "this formula is never closed");
        if (!scopes_.empty()) source_.fail(scopes_.back().offset, "this '{' is never closed");
        merge_variants();
        return std::move(tokens_);
    }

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

    /// Whether the formulas stand between $ or \( or \[, outside all braces.
    bool has_delimiters() {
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

    /// To the start of the next formula.
    void skip_prose() {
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

    void next() {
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
        } else if (is_alpha(c)) {
            letters();
        } else if (take("{")) {
            open_scope(false);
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

    bool follows_operand() const {
        return at_ > 0 && gap_ == Gap::none &&
               (is_name_part(text_[at_ - 1]) || text_[at_ - 1] == ')' || text_[at_ - 1] == '}');
    }

    void open_scope(bool is_hidden) {
        scopes_.push_back({at_ - 1, font_, is_hidden});
        if (!is_hidden) emit(Type::open, "{");
    }

    void close_scope() {
        if (scopes_.empty()) source_.fail(start_, "this '}' closes nothing");
        font_ = scopes_.back().outer;
        if (!scopes_.back().is_hidden) emit(Type::close, "}");
        if (!tokens_.empty() && tokens_.back().end == start_) tokens_.back().end = at_;
        scopes_.pop_back();
    }

    void number() {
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

    bool after_script() const { return !tokens_.empty() && tokens_.back().is_mark("^ _"); }

    void mark() {
        constexpr std::pair<std::string_view, std::string_view> long_marks[] = {
            {"<=", "<="}, {">=", ">="}, {":=", "="}, {"**", "^"}};
        for (const auto& [written, meaning] : long_marks) {
            if (take(written)) return emit(Type::mark, meaning);
        }
        if (gap_ != Gap::none && take("!=")) return emit(Type::mark, "!=");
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

    bool at_bracket() const {
        const std::string_view after = rest().substr(std::min(rest().find_first_not_of("} "), rest().size()));
        return after.starts_with('(') || after.starts_with(std::string(backslash_) + "left");
    }

    /// A name in which an underscore is written \_.
    std::string identifier() {
        std::string name;
        while (true) {
            if (is_alpha(peek()) || (is_digit(peek()) && !name.empty())) {
                name += text_[at_++];
            } else if (take_macro("_")) {
                name += '_';
            } else {
                return name;
            }
        }
    }

    void word(const std::string& name, Font font) {
        if (is_one_of(name, "and or not")) return emit(Type::mark, name, Font::text);
        if (font != Font::function && name.size() > 1 && is_keyword(name)) return emit(Type::keyword, name);
        emit(name.size() == 1 || (font != Font::function && (name == "pi" || is_letter_macro(name))) ? Type::letter
                                                                                                     : Type::word,
             name, font);
    }

    void letters() {
        const std::size_t from = at_;
        if (font_ >= Font::upright) {
            const std::string name = font_ == Font::function ? identifier() : std::string(take_while(is_alpha));
            const bool is_whole = font_ != Font::upright || peek() == '}' || peek() == ' ';
            const bool is_jacobian = is_function_name(name) && (at_bracket() || font_ == Font::function);
            if (is_whole && (!spells_differentials(name) || is_jacobian)) return word(name, font_);
            at_ = from;
        }
        // A whole word in italics: theta, otherwise, erf(x) or bessel_j(0, x).
        constexpr std::size_t longest_name = 30;
        while (is_name_part(peek()) && at_ - from < longest_name) ++at_;
        if (const std::string name(text_.substr(from, at_ - from)); is_typed_function(name))
            return emit(Type::word, name, Font::function);
        at_ = from;
        const std::string run(take_while(is_alpha));
        const bool is_prose = (run.size() > 2 || run == "if") && (is_keyword(run) || run == "and");
        if (is_prose || run == "pi" || (run.size() > 2 && is_letter_macro(run))) return word(run, font_);
        if (is_typed_function(run) || (run == "Li" && peek() == '_')) return emit(Type::word, run, Font::function);
        at_ = from;
        single_letters(from + run.size());
    }

    bool is_typed_function(const std::string& name) {
        if (name.size() < 2 || (name.size() == 2 && name[1] != 'i') || !at_bracket()) return false;
        if (is_letter_macro(name) || !is_function_name(name) || name[1] == '_') return false;
        if (name[0] == 'a' && forgotten_macro_at(name.substr(1)).size() + 1 == name.size())
            source_.note(
                fmt::format("{0} is read as the inverse of {1}; write a \\{1} for a product", name, name.substr(1)));
        return true;
    }

    void single_letters(std::size_t end) {
        constexpr std::size_t suspicious_length = 4;
        std::size_t in_a_row = 0;
        const std::size_t from = at_;
        while (at_ < end) {
            const std::string_view function = forgotten_macro_at(rest());
            const std::string_view name = function.empty() ? rest().substr(0, 1) : function;
            at_ += name.size();
            emit(function.empty() ? Type::letter
                 : name == "sqrt" ? Type::macro
                                  : Type::word,
                 name, function.empty() ? font_ : Font::function);
            in_a_row = function.empty() && name != "d" ? in_a_row + 1 : 0;
            if (in_a_row == suspicious_length)
                source_.note(fmt::format("{} is read as a product of letters", source_.excerpt(from, end)));
        }
    }

    std::string_view macro_name() {
        if (at_ == text_.size()) source_.fail(start_, "the text ends in a backslash");
        if (take(backslash_)) return "\\";
        if (is_alpha(peek())) return take_while(is_alpha);
        ++at_;
        return is_blank(text_[at_ - 1]) ? " " : text_.substr(at_ - 1, 1);
    }

    /// The raw text of an argument that is no formula. Empty if there is none.
    std::string_view raw_argument(char opener = '{', char closer = '}') {
        take_while(is_blank);
        if (peek() != opener) return {};
        const std::size_t from = ++at_;
        for (int depth = 1; depth > 0; ++at_) {
            if (at_ == text_.size()) source_.fail(from - 1, fmt::format("this '{}' is never closed", opener));
            depth += peek() == opener ? 1 : peek() == closer ? -1 : 0;
        }
        return text_.substr(from, at_ - 1 - from);
    }

    void macro(std::string_view name) {
        if (const std::optional<Node> token = simple_token("\\" + std::string(name))) {
            const bool has_length =
                token->is_mark("row") && peek() == '[' && (is_digit(peek(1)) || peek(1) == '.' || peek(1) == '-');
            if (has_length) raw_argument('[', ']');
            emit(token->type, token->text, token->text == "pi" ? Font::italic : token->font);
        } else if (is_letter_macro(name.substr(name.starts_with("var") ? 3 : 0))) {
            emit(Type::letter, name);
        } else if (is_one_of(name, "left right middle bigl Bigl biggl Biggl bigr Bigr biggr Biggr")) {
            delimiter(name);
        } else if (const std::optional<Gap> gap = gap_of(name)) {
            widen(*gap);
        } else if (const std::optional<Font> font = font_of(name)) {
            in_font(*font, name.size() == 2 && name != "bm");
        } else if (is_one_of(name, "label tag color textcolor hspace phantom vphantom hphantom")) {
            take("*");
            raw_argument();
            if (name == "hspace") widen(Gap::thin);
        } else if (name == "begin" || name == "end") {
            environment(name == "begin");
        } else if (name == "iint" || name == "iiint") {
            for (std::size_t signs = name.size() - 2; signs > 0; --signs)
                emit(Type::integral, signs > 1 ? "iint" : "int");
        } else if (is_one_of(name, "dx dy dz dt du")) {
            emit(Type::letter, "d", Font::upright);
            emit(Type::letter, name.substr(1));
        } else if (name == "not" && (take("=") || take_macro("in"))) {
            emit(Type::mark, text_[at_ - 1] == '=' ? "!=" : "notin");
        } else if (!is_one_of(name, "sqrt abs floor ceil") && is_function_name(std::string(name))) {
            emit(Type::word, name, Font::function);
        } else {
            emit(Type::macro, name);
        }
    }

    void delimiter(std::string_view size) {
        take_while(is_blank);
        const bool opens = size == "left" || size.ends_with('l');
        if (take(".")) return opens ? void() : emit(Type::close, ".");
        std::string spelling;
        if (take(backslash_)) {
            spelling = "\\" + std::string(macro_name());
        } else if (at_ < text_.size()) {
            spelling = text_[at_++];
        }
        const std::optional<Node> token = simple_token(spelling);
        if (!token || !(token->type == Type::open || token->type == Type::close || token->is_mark("| mid /")))
            source_.fail(start_, fmt::format("\\{} needs a bracket or a bar", size));
        if (token->is_mark("| mid")) {
            size == "middle" ? emit(Type::mark, "mid") : emit(opens ? Type::open : Type::close, "|");
        } else {
            emit(token->type, token->text);
        }
        tokens_.back().is_formal = true;
    }

    /// \mathit{name} is that name, whatever else it could mean, and \mathsf{t} is %t.
    bool whole_name(Font font) {
        const std::size_t from = at_;
        const std::string name = take("{") ? identifier() : "";
        if (name.empty() || !take("}")) {
            at_ = from;
            return false;
        }
        if (font == Font::sans && (is_one_of(name, "d e i") || is_function_name(name))) {
            word(name, Font::upright);
        } else {
            emit(Type::letter, font == Font::sans ? "%" + name : name, Font::verbatim);
        }
        return true;
    }

    void in_font(Font font, bool is_switch) {
        take("*");
        take_while(is_blank);
        if (font == Font::verbatim || font == Font::sans) {
            if (whole_name(font)) return;
            font = Font::italic;
        }
        if (take("{")) {
            const std::size_t from = start_;
            open_scope(!after_script());
            font_ = font;
            start_ = from;
            // The token's place includes its font.
            if (is_alpha(peek())) letters();
        } else if (is_switch) {
            font_ = font;
        } else if (is_alpha(peek())) {
            ++at_;
            emit(Type::letter, text_.substr(at_ - 1, 1), font);
        }
    }

    void environment(bool begins) {
        std::string_view name = raw_argument();
        if (name.ends_with('*')) name.remove_suffix(1);
        if (name.empty() || !std::ranges::all_of(name, is_alpha))
            source_.fail(start_, "expected the name of an environment");
        if (begins && is_one_of(name, "array alignat alignedat")) raw_argument();
        emit(begins ? Type::begin : Type::end, name);
    }

    /// \varphi is phi, unless the text has both.
    void merge_variants() {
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

}  // namespace

std::vector<Node> tokens_of(Source& source) { return Scanner(source).scan(); }

}  // namespace antideriv::latex
