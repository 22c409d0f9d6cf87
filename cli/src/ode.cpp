#include "antideriv/ode.hpp"

#include <sstream>
#include <utility>

#include "plotting.hpp"
#include "result_printing.hpp"
#include "runner/limits.hpp"
#include "runner/solver.hpp"
#include "text/reading/reader.hpp"

namespace antideriv::cli {
namespace {

constexpr long most_ode_digits = 10'000;
constexpr long highest_series_order = 200;

/// Says how doubtful spellings were read. True if a number was written as a decimal.
bool review_spelling(const std::string& text, Syntax syntax) {
    const Reading reading = read_expression(text, {syntax, true});
    if (reading.ambiguous) complain(text + " was read as " + to_string(reading.value));
    for (const std::string& note : reading.notes) complain(note);
    return reading.has_decimals;
}

/// From --at 2 or --at x=2.
Expr point_of(const Arguments& arguments, const Expr& x) {
    try {
        const Expr point = parse(arguments.value("--at"), arguments.syntax());
        return point.is(Fn::equal) && point[0] == x ? point[1] : point;
    } catch (const Error& error) {
        throw Error(error.cause(), std::string("in --at: ") + error.what());
    }
}

int run_ode(const Arguments& arguments) {
    const Context context = arguments.context();
    arguments.format();
    const PlotRequest picture(arguments);
    // Further equations and conditions may also follow semicolons, as in a suite file.
    std::istringstream line(arguments.value("EQUATION"));
    std::string equation;
    std::getline(line, equation, ';');
    std::vector<std::string> conditions;
    for (std::string text; std::getline(line >> std::ws, text, ';');) conditions.push_back(text);
    for (const std::string& text : arguments.all("CONDITION")) conditions.push_back(text);
    const OdeProblem problem = parse_ode(equation, conditions, arguments.syntax());
    bool has_decimals = review_spelling(equation, arguments.syntax());
    for (const std::string& text : conditions) has_decimals = review_spelling(text, arguments.syntax()) || has_decimals;

    OdeOptions options{.steps = arguments.has("--steps")};
    options.digits = static_cast<int>(arguments.integer("--digits", options.digits, 1, most_ode_digits));
    if (arguments.has("--series")) options.series = arguments.integer("--series", 0, 0, highest_series_order);
    if (arguments.has("--at")) options.at = point_of(arguments, problem.x);

    const double start = suites::monotonic_seconds();
    Result result = solve_ode(problem, context, options);
    Record record{.seconds = suites::monotonic_seconds() - start};
    suites::set_problem(record, problem);
    const std::string decimal = arguments.wants_json() ? "" : std::exchange(result.decimal, "");
    // Without a formula, the answer only names the values.
    if (!decimal.empty() && result.answer && (*result.answer)[0].is(Fn::user)) result.answer = list({});
    const int status = print_result(result, std::move(record), arguments, has_decimals ? options.digits : 0);
    if (!decimal.empty() && options.at) {
        const Exprs point{*options.at};
        const auto value = [&](const Expr& y) { return user_call(y.name(), point); };
        print(to_string(problem.y.is(Fn::list) ? map_operands(problem.y, value) : value(problem.y)) + " = " + decimal +
              "\n");
    }
    return picture.fulfil(
        status, [&](const plot::View& view) { return plot::ode_picture(problem, options, result, view, context); });
}

}  // namespace

Command ode_command() {
    return {"ode", "Solve an ordinary differential equation or a system, and check the solutions",
            with_common_options(with_plot_options({
                {"EQUATION", "", "Written with y', dy/dx or diff(y, x)", Parameter::Count::required},
                {"CONDITION", "", "Such as y(0) = 1 or y'(0) = 2; or a further equation", Parameter::Count::any},
                {"--series", "N", "Give power series up to this order"},
                {"--at", "POINT", "Enclose the value of the solution there, also without a formula"},
                {"--digits", "N", "Significant digits of decimal values (default 15)"},
                {"--steps", "", "Show the methods, substitutions and quadratures"},
            })),
            run_ode, true};
}

}  // namespace antideriv::cli
