#include "expr/function_info.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "text/reading/parser.hpp"

namespace antideriv::reading {

Token Parser::declared_name() {
    if (!at_arguments()) unexpected("a name in brackets");
    const Token opener = advance();
    // To the lexer, 'N' is a quoted name with a prime.
    const bool is_single_quoted = token_.type == Type::name && token_.text[0] == '\'' && token_.text.back() == '\'';
    if (token_.type != Type::string && !is_single_quoted) unexpected("a name in quotation marks");
    Token name = advance();
    if (is_single_quoted) name.text = name.text.substr(1, name.text.size() - 2);
    const std::string_view stem = std::string_view(name.text).substr(0, name.text.find_last_not_of('\'') + 1);
    const bool is_name = !stem.empty() && is_letter(stem[0]) &&
                         std::ranges::all_of(stem, [](char c) { return is_letter(c) || is_digit(c); });
    if (!is_name || is_dummy(symbol(name.text)))
        lexer_.fail(name.offset, "a name holds letters, digits and underscores");
    if (token_.is(",")) fail("assumptions are not read here; give them as conditions, as with --assume");
    close(opener, ")");
    return name;
}

MaybeExpr Parser::sympy_atom(const Token& name) {
    if (name.text == "zoo") return symbol("nan");
    if (name.text == "Symbol" && at_arguments()) return symbol(declared_name().text);
    if (name.text == "Function" && at_arguments()) {
        const Token function = declared_name();
        const Exprs given = arguments();
        if (find_function(function.text, given.size(), Syntax::plain) != nullptr)
            lexer_.fail(function.offset,
                        fmt::format("{} is a built-in function, and cannot be arbitrary", function.text));
        return user_call(function.text, given);
    }
    if (name.text != "S" || !token_.is(".")) return std::nullopt;
    constexpr Spelling singletons[] = {
        {"Half", "1/2"},         {"One", "1"},   {"Zero", "0"},       {"NegativeOne", "-1"},
        {"Pi", "%pi"},           {"Exp1", "%e"}, {"Infinity", "inf"}, {"NegativeInfinity", "-inf"},
        {"ImaginaryUnit", "%i"}, {"Integers"}};
    const auto* const found = std::ranges::find(singletons, Lexer(lexer_).next().text, &Spelling::written);
    if (found == std::end(singletons)) return std::nullopt;
    advance();
    advance();
    return parse(found->meaning, Syntax::maxima);
}

}  // namespace antideriv::reading
