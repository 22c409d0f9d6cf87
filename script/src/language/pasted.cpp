#include "language/pasted.hpp"

#include <algorithm>

#include "support/characters.hpp"
#include "text/reading/problem_text.hpp"

namespace antideriv::script {
namespace {

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::ranges::count(names, name) > 0;
}

std::size_t end_of_name(std::string_view text, std::size_t at) {
    while (at < text.size() && (is_letter(text[at]) || is_digit(text[at]))) ++at;
    return at;
}

std::size_t end_of_spaces(std::string_view text, std::size_t at) {
    return std::min(text.find_first_not_of(" \t\r\n", at), text.size());
}

/// At the next ; or $ that is neither escaped nor a delimiter of LaTeX. Empty if a string or a comment comes first.
std::optional<std::size_t> end_of_formula(std::string_view text, std::size_t start) {
    const std::size_t dollars = std::min(text.find_first_not_of('$', start), text.size()) - start;
    for (std::size_t at = start + dollars; at < text.size(); ++at) {
        if (text[at] == '"' || text.substr(at).starts_with("/*")) return std::nullopt;
        if (text[at] == ';') return at;
        if (text[at] == '$') return text.substr(at, dollars) == text.substr(start, dollars) ? at + dollars : at;
        if (text[at] == '\\') ++at;
    }
    return text.size();
}

/// A statement `formula` or `name: formula`, if the formula passes the test.
std::optional<Pasted> pasted_statement(std::string_view text, std::size_t start,
                                       FunctionRef<bool(std::string_view)> test) {
    const std::string_view name = text.substr(start, end_of_name(text, start) - start);
    const std::size_t colon = end_of_spaces(text, start + name.size());
    const bool assigns = !name.empty() && is_letter(name[0]) && text.substr(colon).starts_with(':');
    if (assigns) start = end_of_spaces(text, colon + 1);
    const auto end = end_of_formula(text, start);
    if (!end) return std::nullopt;
    const std::string_view formula = text.substr(start, *end - start);
    if (formula.find_first_not_of("$ \t\r\n") == std::string_view::npos || !test(formula)) return std::nullopt;
    const Expr code = make_call("from_text", {make_string(formula.substr(0, formula.find_last_not_of(" \t\r\n") + 1))});
    return Pasted{assigns ? make_call(":", {symbol(name), code}) : code, *end};
}

}  // namespace

std::optional<Pasted> latex_statement(std::string_view text, std::size_t start, Syntax syntax) {
    return pasted_statement(text, start, [&](std::string_view formula) {
        // As help() and expand(%) do.
        const std::size_t end = end_of_name(formula, 0);
        if (end > 3 && formula.substr(end).starts_with('(')) return false;
        return syntax == Syntax::latex || (syntax == Syntax::plain && formula.find('\\') != std::string_view::npos);
    });
}

std::optional<Pasted> integrand_statement(std::string_view text, std::size_t start) {
    return pasted_statement(text, start,
                            [](std::string_view formula) { return !split_differentials(formula).variables.empty(); });
}

bool takes_problem_text(std::string_view function) {
    return is_one_of(function, {"from_text", "integrate", "solve_ode", "ode_series", "ode_value", "check_solution"});
}

bool has_unescaped_macro(std::string_view written) {
    for (auto at = written.find('\\'); at < written.size() - 1; at = written.find('\\', at + 2)) {
        if (is_alphabetic(written[at + 1])) return true;
    }
    return false;
}

Expr call_with_tuples(std::string_view function, Exprs arguments) {
    const auto is_tuple = [](const Expr& e) { return is_call_of(e, "(") && e.operands().size() > 1; };
    const auto is_case = [&](const Expr& e) { return is_tuple(e) || is_call_of(e, "["); };
    const bool has_cases = function == "Piecewise" && !arguments.empty() && std::ranges::all_of(arguments, is_case);
    const bool has_ranges = is_one_of(function, {"integrate", "Integral", "integral", "int", "diff", "Derivative"});
    for (std::size_t k = 0; k < arguments.size(); ++k) {
        Expr& item = arguments[k];
        if (!is_tuple(item)) continue;
        if (has_cases || (has_ranges && k > 0 && is_name(item[0])) || (function == "hyper" && k < 2))
            item = user_call("[", item.operands());
    }
    return make_call(function, arguments);
}

}  // namespace antideriv::script
