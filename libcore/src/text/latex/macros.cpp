#include "support/format.hpp"
#include "text/latex/scanner.hpp"

namespace antideriv::latex {

std::string_view Scanner::macro_name() {
    if (at_ == text_.size()) source_.fail(start_, "the text ends in a backslash");
    if (take(backslash_)) return "\\";
    if (is_alphabetic(peek())) return take_while(is_alphabetic);
    ++at_;
    return is_blank(text_[at_ - 1]) ? " " : text_.substr(at_ - 1, 1);
}

std::string_view Scanner::raw_argument(char opener, char closer) {
    take_while(is_blank);
    if (peek() != opener) return {};
    const std::size_t from = ++at_;
    for (int depth = 1; depth > 0; ++at_) {
        if (at_ == text_.size()) source_.fail(from - 1, fmt::format("this '{}' is never closed", opener));
        depth += peek() == opener ? 1 : peek() == closer ? -1 : 0;
    }
    return text_.substr(from, at_ - 1 - from);
}

void Scanner::macro(std::string_view name) {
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
        for (std::size_t signs = name.size() - 2; signs > 0; --signs) emit(Type::integral, signs > 1 ? "iint" : "int");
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

void Scanner::delimiter(std::string_view size) {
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

void Scanner::environment(bool begins) {
    std::string_view name = raw_argument();
    if (name.ends_with('*')) name.remove_suffix(1);
    if (name.empty() || !std::ranges::all_of(name, is_alphabetic))
        source_.fail(start_, "expected the name of an environment");
    if (begins && is_one_of(name, "array alignat alignedat")) raw_argument();
    emit(begins ? Type::begin : Type::end, name);
}

}  // namespace antideriv::latex
