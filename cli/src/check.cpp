#include <fmt/format.h>

#include "antideriv/ode_check.hpp"
#include "input.hpp"

namespace antideriv::cli {
namespace {

CheckResult checked(const Arguments& arguments, Input& input, const Context& given) {
    const auto [p, ode] =
        input.problem("EXPR", arguments.has("--from") ? ProblemText::Kind::integral : ProblemText::Kind::any);
    const Context context = input.with_assumptions(given);
    const Expr answer = input.read("ANSWER");
    if (ode && arguments.has("VAR"))
        throw Error(Error::Cause::input, "conditions follow the equation after semicolons, in the same argument");
    if (ode) return check_solution(answer, *ode, context);
    return p.size() == 4 ? check_integral(answer, p[0], p[1], p[2], p[3], context)
                         : check_integral(answer, p[0], p[1], context, {.real = arguments.has("--real")});
}

std::string as_json(const CheckResult& result) {
    std::vector<std::string> point;
    for (const Expr& value : result.point) point.push_back(to_string(value, Format::maxima));
    suites::JsonObject object;
    object.add("verdict", to_string(result.verdict));
    if (result.check != Check::none) object.add("check", to_string(result.check));
    object.add("message", result.message).add("found", result.found).add("expected", result.expected);
    if (!point.empty()) object.add_json("point", suites::json_strings(point));
    if (!result.notes.empty()) object.add_json("notes", suites::json_strings(result.notes));
    return object.text();
}

int run_check(const Arguments& arguments) {
    arguments.format();
    const Context context = arguments.context();
    Input input(arguments, context);
    CheckResult result = checked(arguments, input, context);
    const bool is_right = result.verdict == CheckResult::Verdict::right;
    if (arguments.wants_json()) {
        result.notes.insert(result.notes.begin(), input.notes().begin(), input.notes().end());
        print(as_json(result) + "\n");
        return is_right ? answered : no_answer;
    }
    print(fmt::format("{}\n", to_string(result.verdict)));
    if (!result.message.empty()) print(result.message + "\n");
    if (arguments.has("--prove") && result.check == Check::exact) print("proved exactly\n");
    for (const std::string& note : result.notes) print(note + "\n");
    return is_right ? answered : no_answer;
}

}  // namespace

Command check_command() {
    return {"check", "Say whether an integral, or a solution of an ODE, is right",
            with_common_options({
                {"ANSWER", "", "The antiderivative, the value or the solution", Parameter::Count::required},
                {"EXPR", "", "The integrand; or the equation, with any conditions after semicolons",
                 Parameter::Count::required},
                {"VAR", "", "The variable of integration (default: the only symbol, else x)"},
                {"--from", "A", "The lower limit of a definite integral; may be -inf"},
                {"--to", "B", "The upper limit; may be inf"},
                {"--real", "", "Pass over the points at which the integrand is not real"},
                {"--prove", "", "Say so if the answer was proved exactly; a proof is always tried"},
            }),
            with_errors_in_json<run_check>, true};
}

}  // namespace antideriv::cli
