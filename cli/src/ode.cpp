#include "antideriv/ode.hpp"

#include "command.hpp"
#include "results/record.hpp"
#include "runner/limits.hpp"

namespace antideriv::cli {
namespace {

std::string steps_as_text(const std::vector<Step>& steps, Format format) {
    std::string text;
    for (const Step& step : steps) {
        const std::string indent(2 * static_cast<std::size_t>(step.depth), ' ');
        text += indent + step.method + ": " + to_string(step.problem, format) + "\n";
        if (!step.detail.empty()) text += indent + "  with " + step.detail + "\n";
        text += indent + "  gives " + to_string(step.result, format) + "\n";
    }
    return text;
}

int run(const Arguments& arguments) {
    const Context context = arguments.context();
    const Format format = arguments.format();
    const OdeProblem problem = parse_ode(arguments.value("EQUATION"), arguments.all("CONDITION"), arguments.syntax());

    const double start = suites::monotonic_seconds();
    const Result result = solve_ode(problem, context, {.steps = arguments.has("--steps")});
    if (arguments.wants_json()) {
        Record record{.problem = to_string(problem.equation, Format::maxima),
                      .variable = to_string(problem.x, Format::maxima),
                      .seconds = suites::monotonic_seconds() - start};
        for (const Expr& condition : problem.conditions) record.problem += "; " + to_string(condition, Format::maxima);
        suites::set_outcome(record, result);
        print(to_json(record) + "\n");
    } else if (result.answer) {
        print(steps_as_text(result.steps, format));
        for (const Expr& solution : result.answer->operands()) print(to_string(solution, format) + "\n");
        for (const Expr& condition : result.conditions) complain("provided that " + to_string(condition));
    } else {
        complain(std::string(to_string(result.status)) + ": " + result.message);
    }
    return result.answer ? answered : result.status == Status::error ? bad_input : no_answer;
}

}  // namespace

Command ode_command() {
    return {"ode", "Solve an ordinary differential equation, and check the solutions",
            with_common_options({
                {"EQUATION", "", "Written with y', dy/dx or diff(y, x)", Parameter::Count::required},
                {"CONDITION", "", "Such as y(0) = 1 or y'(0) = 2", Parameter::Count::any},
                {"--steps", "", "Show the methods, substitutions and quadratures"},
            }),
            run, true};
}

}  // namespace antideriv::cli
