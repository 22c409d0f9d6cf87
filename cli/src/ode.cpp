#include "antideriv/ode.hpp"

#include <sstream>

#include "result_printing.hpp"
#include "runner/limits.hpp"
#include "runner/solver.hpp"
#include "text/reading/reader.hpp"

namespace antideriv::cli {
namespace {

constexpr int decimal_digits = 15;

/// Says how doubtful spellings were read. True if a number was written as a decimal.
bool review_spelling(const std::string& text, Syntax syntax) {
    const Reading reading = read_expression(text, {syntax, true});
    if (reading.ambiguous) complain(text + " was read as " + to_string(reading.value));
    for (const std::string& note : reading.notes) complain(note);
    return reading.has_decimals;
}

int run_ode(const Arguments& arguments) {
    const Context context = arguments.context();
    arguments.format();
    // Conditions may also follow semicolons, as in a suite file.
    std::istringstream line(arguments.value("EQUATION"));
    std::string equation;
    std::getline(line, equation, ';');
    std::vector<std::string> conditions;
    for (std::string text; std::getline(line >> std::ws, text, ';');) conditions.push_back(text);
    for (const std::string& text : arguments.all("CONDITION")) conditions.push_back(text);
    const OdeProblem problem = parse_ode(equation, conditions, arguments.syntax());
    bool has_decimals = review_spelling(equation, arguments.syntax());
    for (const std::string& text : conditions) has_decimals = review_spelling(text, arguments.syntax()) || has_decimals;

    const double start = suites::monotonic_seconds();
    const Result result = solve_ode(problem, context, {.steps = arguments.has("--steps")});
    Record record{.seconds = suites::monotonic_seconds() - start};
    suites::set_problem(record, problem);
    return print_result(result, std::move(record), arguments, has_decimals ? decimal_digits : 0);
}

}  // namespace

Command ode_command() {
    return {"ode", "Solve an ordinary differential equation, and check the solutions",
            with_common_options({
                {"EQUATION", "", "Written with y', dy/dx or diff(y, x)", Parameter::Count::required},
                {"CONDITION", "", "Such as y(0) = 1 or y'(0) = 2", Parameter::Count::any},
                {"--steps", "", "Show the methods, substitutions and quadratures"},
            }),
            run_ode, true};
}

}  // namespace antideriv::cli
