#include "text/reading/problem_text.hpp"

#include <algorithm>
#include <utility>

#include "support/characters.hpp"
#include "text/reading/doubts.hpp"
#include "text/reading/lexer.hpp"
#include "text/reading/reader.hpp"

namespace antideriv {
namespace {

constexpr auto nowhere = std::string_view::npos;
constexpr std::string_view derivative_names[] = {"diff", "Diff", "Derivative", "D"};

bool ends_in_one_of(std::string_view text, std::string_view characters) {
    return !text.empty() && characters.find(text.back()) != nowhere;
}

bool ends_in_any(std::string_view text, std::initializer_list<std::string_view> endings) {
    return std::ranges::any_of(endings, [&](std::string_view ending) { return text.ends_with(ending); });
}

std::string_view without_last_spaces(std::string_view text) {
    while (true) {
        const std::size_t length = ends_in_one_of(text, " \t\r\n") ? 1
                                   : text.ends_with("\u00A0")      ? 2
                                   : text.ends_with("\u2009")      ? 3
                                                                   : 0;
        if (length == 0) return text;
        text.remove_suffix(length);
    }
}

std::string_view without_first_spaces(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
}

/// The letters at the end, with a last Greek one.
std::string_view last_word(std::string_view text) {
    std::size_t start = text.size();
    if (start >= 2 && (text[start - 2] == '\xCE' || text[start - 2] == '\xCF')) start -= 2;
    while (start > 0 && is_alphabetic(text[start - 1])) --start;
    return text.substr(start);
}

/// The variables of dx, dθ, dtheta or dydx, the last first.
std::vector<std::string_view> variables_in(std::string_view word) {
    if (word.size() < 2 || word[0] != 'd') return {};
    const std::string_view rest = word.substr(1);
    if (rest.size() == 1 || !is_ascii(rest[0]) || is_greek_name(rest)) return {rest};
    std::vector<std::string_view> variables;
    for (; !word.empty(); word.remove_suffix(2)) {
        if (word.size() < 2 || word[word.size() - 2] != 'd' || !ends_in_one_of(word, "rstuvwxyz")) return {};
        variables.push_back(word.substr(word.size() - 1));
    }
    return variables;
}

/// The place after the comment that starts here, or this place.
std::size_t after_comment(std::string_view text, std::size_t at, Syntax syntax) {
    const bool mathematica = syntax == Syntax::mathematica;
    if (text[at] != (mathematica ? '(' : '/') || at + 1 == text.size() || text[at + 1] != '*') return at;
    const std::size_t end = text.find(mathematica ? "*)" : "*/", at + 2);
    return end == nowhere ? text.size() : end + 2;
}

}  // namespace

std::string_view without_terminator(std::string_view text, Syntax syntax) {
    const std::string_view terminators = syntax == Syntax::mathematica ? ";" : ";$:";
    text = without_last_spaces(text);
    while (ends_in_one_of(text, terminators)) text = without_last_spaces(text.substr(0, text.size() - 1));
    return text;
}

std::vector<std::string_view> parts_between_semicolons(std::string_view text, Syntax syntax) {
    std::vector<std::string_view> parts;
    std::size_t start = 0;
    for (std::size_t at = 0; at <= text.size();) {
        if (at < text.size() && text[at] != ';') {
            at = std::max(at + 1, after_comment(text, at, syntax));
            continue;
        }
        const std::string_view part = without_last_spaces(without_first_spaces(text.substr(start, at - start)));
        if (parts.empty() || !part.empty()) parts.push_back(part);
        start = ++at;
    }
    return parts;
}

bool has_marks_of_equation(std::string_view text, Syntax syntax) {
    text = without_first_spaces(text);
    for (const std::string_view head :
         {"Eq(", "[Eq(", "(Eq(", "dsolve(", "desolve(", "ode2(", "DSolve[", "solve_ode("}) {
        if (text.starts_with(head)) return true;
    }
    // The brackets that are open, from the outermost call inwards.
    std::size_t open = 0;
    for (std::size_t at = 0; at < text.size(); at = std::max(at + 1, after_comment(text, at, syntax))) {
        const char c = text[at];
        const bool follows_name = at > 0 && (is_letter(text[at - 1]) || is_digit(text[at - 1]));
        if (c == ';' || (c == '=' && open == 0)) return true;
        if (c == '(' || c == '[' || c == '{') {
            open += (open > 0 || follows_name) && after_comment(text, at, syntax) == at ? 1 : 0;
        } else if (c == ')' || c == ']' || c == '}') {
            open -= open > 0 ? 1 : 0;
        } else if (follows_name && (c == '\'' || c == '\xE2')) {
            std::string_view rest = text.substr(at);
            while (rest.starts_with('\'') || rest.starts_with("′") || rest.starts_with("″") || rest.starts_with("’"))
                rest.remove_prefix(is_ascii(rest[0]) ? 1 : 3);
            const bool closes_string = syntax == Syntax::sympy && (rest.starts_with(')') || rest.starts_with(','));
            if (rest.size() < text.size() - at && !rest.starts_with('(') && !closes_string) return true;
        }
    }
    // With a bracket missing, the equation's reader will say so.
    return open > 0 && text.find('=') != nowhere;
}

void UsesOfI::add(std::string_view text) {
    if (text.find('I') == nowhere) return;
    Lexer lexer(text, Syntax::plain);
    Token second_last;
    Token last;
    for (Token token = lexer.next(); token.type != Token::Type::end;) {
        Token next = lexer.next();
        const std::string_view name = token.text;
        const bool is_numerator = next.is("/") && is_differential_name(Lexer(lexer).next().text.substr(0, 2));
        const bool is_argument = last.is("(") && std::ranges::count(derivative_names, second_last.text) > 0;
        const bool follows_order =
            (last.type == Token::Type::number && second_last.is("^")) || last.type == Token::Type::superscript;
        const bool joins_d =
            name == "dI" || (name.size() == 3 && name[0] == 'd' && is_digit(name[1]) && name[2] == 'I');
        differentiated = differentiated || name.starts_with("I'") || (joins_d && is_numerator) ||
                         (name == "I" && ((follows_order && is_numerator) || (is_argument && !next.is("*"))));
        bare = bare || name == "I";
        quoted = quoted || name == "'I" || name.starts_with("'I'");
        second_last = std::exchange(last, std::exchange(token, std::move(next)));
    }
}

Differentials split_differentials(std::string_view text) {
    Differentials split{text};
    while (split.variables.size() < max_nesting) {
        const std::string_view whole = without_last_spaces(split.integrand);
        const std::string_view word = last_word(whole);
        const auto variables = variables_in(word);
        if (variables.empty()) break;
        const std::string_view touching = whole.substr(0, whole.size() - word.size());
        const std::string_view rest = without_last_spaces(touching);
        const bool stands_apart =
            rest.size() < touching.size() || ends_in_one_of(rest, ")]}|0123456789") || ends_in_any(rest, {"²", "³"});
        const bool is_operand = ends_in_one_of(rest, "+-*/^") || ends_in_any(rest, {"−", "×", "·", "⋅", "÷", "∫"});
        if (!stands_apart || is_operand || without_first_spaces(rest).empty()) break;
        split.integrand = rest;
        split.variables.insert(split.variables.end(), variables.begin(), variables.end());
    }
    std::ranges::reverse(split.variables);
    std::string_view rest = without_first_spaces(split.integrand);
    std::size_t signs = 0;
    for (; rest.starts_with("∫"); ++signs) rest = without_first_spaces(rest.substr(std::string_view("∫").size()));
    if (signs > 0 && signs == split.variables.size() && !rest.starts_with('_')) split.integrand = rest;
    return split;
}

}  // namespace antideriv
