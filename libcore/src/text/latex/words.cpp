#include "support/format.hpp"
#include "text/latex/scanner.hpp"

namespace antideriv::latex {
namespace {

/// Whether a word is dx or dxdy.
bool spells_differentials(std::string_view word) {
    for (std::size_t at = 0; at < word.size(); at += 2) {
        if (word[at] != 'd') return false;
    }
    return word.size() % 2 == 0;
}

}  // namespace

bool Scanner::at_bracket() const {
    const std::string_view after = rest().substr(std::min(rest().find_first_not_of("} "), rest().size()));
    return after.starts_with('(') || after.starts_with(std::string(backslash_) + "left");
}

std::string Scanner::identifier() {
    std::string name;
    while (true) {
        if (is_alphabetic(peek()) || (is_digit(peek()) && !name.empty())) {
            name += text_[at_++];
        } else if (take_macro("_")) {
            name += '_';
        } else {
            return name;
        }
    }
}

void Scanner::word(const std::string& name, Font font) {
    if (is_one_of(name, "and or not")) return emit(Type::mark, name, Font::text);
    if (font != Font::function && name.size() > 1 && is_keyword(name)) return emit(Type::keyword, name);
    emit(name.size() == 1 || (font != Font::function && (name == "pi" || is_letter_macro(name))) ? Type::letter
                                                                                                 : Type::word,
         name, font);
}

void Scanner::letters() {
    const std::size_t from = at_;
    if (font_ >= Font::upright) {
        const std::string name = font_ == Font::function ? identifier() : std::string(take_while(is_alphabetic));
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
    const std::string run(take_while(is_alphabetic));
    const bool is_prose = (run.size() > 2 || run == "if") && (is_keyword(run) || run == "and");
    if (is_prose || run == "pi" || (run.size() > 2 && is_letter_macro(run))) return word(run, font_);
    const bool has_script = (run == "Li" && peek() == '_') ||
                            (is_one_of(run, "Ai Bi") && (peek() == '\'' || rest().starts_with("^\\prime")));
    if (has_script || is_typed_function(run)) return emit(Type::word, run, Font::function);
    at_ = from;
    single_letters(from + run.size());
}

bool Scanner::is_typed_function(const std::string& name) {
    if (name.size() < 2 || (name.size() == 2 && name[1] != 'i') || !at_bracket()) return false;
    if (is_letter_macro(name) || !is_function_name(name) || name[1] == '_') return false;
    if (name[0] == 'a' && forgotten_macro_at(name.substr(1)).size() + 1 == name.size())
        source_.note(
            fmt::format("{0} is read as the inverse of {1}; write a \\{1} for a product", name, name.substr(1)));
    return true;
}

void Scanner::single_letters(std::size_t end) {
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

bool Scanner::whole_name(Font font) {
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

void Scanner::in_font(Font font, bool is_switch) {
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
        if (is_alphabetic(peek())) letters();
    } else if (is_switch) {
        font_ = font;
    } else if (is_alphabetic(peek())) {
        ++at_;
        emit(Type::letter, text_.substr(at_ - 1, 1), font);
    }
}

}  // namespace antideriv::latex
