#include "antideriv/ode.hpp"

#include <utility>

#include "input.hpp"
#include "plotting.hpp"
#include "result_printing.hpp"
#include "runner/limits.hpp"
#include "runner/solver.hpp"
#include "support/required.hpp"

namespace antideriv::cli {
namespace {

constexpr long most_ode_digits = 10'000;
constexpr long highest_series_order = 200;

/// From --at 2 or --at x=2.
Expr point_of(Input& input, const Expr& x) {
    const Expr point = input.read("--at");
    return point.is(Fn::equal) && point[0] == x ? point[1] : point;
}

int run_ode(const Arguments& arguments) {
    Context context = arguments.context();
    arguments.format();
    const PlotRequest picture(arguments);
    Input input(arguments, context);
    const OdeProblem problem = required(input.problem("EQUATION", ProblemText::Kind::ode).ode);
    context = input.with_assumptions(context);
    const bool has_decimals = input.has_decimals();

    OdeOptions options{.steps = arguments.has("--steps")};
    options.digits = static_cast<int>(arguments.integer("--digits", options.digits, 1, most_ode_digits));
    if (arguments.has("--series")) options.series = arguments.integer("--series", 0, 0, highest_series_order);
    if (arguments.has("--at")) options.at = point_of(input, problem.x);

    const double start = suites::monotonic_seconds();
    Result result = solve_ode(problem, context, options);
    Record record{.seconds = suites::monotonic_seconds() - start, .notes = input.notes()};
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
