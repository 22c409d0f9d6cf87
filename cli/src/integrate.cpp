#include "antideriv/integrate.hpp"

#include "command.hpp"
#include "expr/tree.hpp"
#include "results/record.hpp"
#include "runner/limits.hpp"

namespace antideriv::cli {
namespace {

Expr variable_of(const Expr& f, const Arguments& arguments) {
    if (arguments.has("VAR")) return parse(arguments.value("VAR"), arguments.syntax());
    const Exprs symbols = symbols_of(f);
    return symbols.size() == 1 ? symbols[0] : symbol("x");
}

int run(const Arguments& arguments) {
    const Context context = arguments.context();
    const Format format = arguments.format();
    const Expr f = parse(arguments.value("EXPR"), arguments.syntax());
    const Expr x = variable_of(f, arguments);

    const double start = suites::monotonic_seconds();
    const Result result = integrate(f, x, context);
    if (arguments.wants_json()) {
        Record record{.problem = to_string(f, Format::maxima),
                      .variable = to_string(x, Format::maxima),
                      .seconds = suites::monotonic_seconds() - start};
        suites::set_outcome(record, result);
        print(to_json(record) + "\n");
    } else if (result.answer) {
        print(to_string(*result.answer, format) + "\n");
    } else {
        complain(std::string(to_string(result.status)) + ": " + result.message);
    }
    return result.answer ? answered : result.status == Status::error ? bad_input : no_answer;
}

}  // namespace

Command integrate_command() {
    return {"integrate", "Find an integral, and check it",
            with_common_options({
                {"EXPR", "", "The integrand", Parameter::Count::required},
                {"VAR", "", "The variable (default: the only symbol, else x)"},
            }),
            run, true};
}

}  // namespace antideriv::cli
