#include "text/reading/doubts.hpp"

#include <algorithm>

#include "support/characters.hpp"
#include "support/format.hpp"

namespace antideriv {

bool is_wordy_function_name(std::string_view name) {
    const std::string_view word(name.begin(), std::find_if_not(name.begin(), name.end(), is_alphabetic));
    if (word.size() < 2 || is_greek_name(word.substr(word.starts_with("var") ? 3 : 0))) return false;
    // Conditions and unevaluated transforms are such calls.
    constexpr std::string_view own[] = {
        "integer", "noninteger",      "equal",   "notequal",        "and",   "or", "not",
        "laplace", "inverse_laplace", "fourier", "inverse_fourier", "mellin"};
    return std::ranges::count(own, name) == 0;
}

std::vector<std::string> notes_on(const Doubts& doubts, const Expr& problem, Operands variables) {
    std::vector<std::string> notes;
    for (const std::string& name : doubts.functions) {
        if (contains(problem, [&](const Expr& part) { return part.is(Fn::user) && part.name() == name; }))
            notes.push_back(name + " is no known function, and is read as an arbitrary one");
    }
    if (!doubts.e && !doubts.i && !doubts.differential) return notes;

    const Exprs symbols = symbols_of(problem);
    const bool has_parameters = std::ranges::any_of(
        symbols, [&](const Expr& s) { return !is_among(variables, symbol(s.name().substr(0, s.name().find('\'')))); });
    if (doubts.e && has_parameters) notes.emplace_back(note_on_e);
    if (doubts.i && has_parameters) notes.emplace_back("I is read as the imaginary unit; for a parameter write 'I");
    for (const Expr& s : symbols) {
        if (!doubts.differential || !is_differential_name(s.name())) continue;
        const Expr x = symbol(s.name().substr(1));
        if (x.name() != "x" && !is_among(variables, x) && !is_among(symbols, x)) continue;
        notes.push_back(fmt::format(
            "{0} is read as a parameter; write d*{1} for a product, and put a differential last, as in 1/{1} {0}",
            s.name(), x.name()));
    }
    return notes;
}

}  // namespace antideriv
