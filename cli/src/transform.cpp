#include "antideriv/transform.hpp"

#include "antideriv/integrate.hpp"
#include "input.hpp"
#include "result_printing.hpp"
#include "runner/limits.hpp"
#include "transforms/names.hpp"

namespace antideriv::cli {
namespace {

int solve_transform(const Arguments& arguments) {
    const Context context = arguments.context();
    arguments.format();
    const Transform kind = transform_named(arguments.value("KIND"));
    Input input(arguments, context);
    const Expr from = input.variable("FROM");
    const Expr f = input.subject(from);
    const Expr to = input.variable("TO");
    if (from.is_symbol() && free_of(f, from) && !is_constant(f))
        complain(to_string(from) + " does not occur in " + to_string(f));

    const double start = suites::monotonic_seconds();
    const Result result = transform(kind, f, from, to, context);
    Record record{.problem = to_string(unevaluated_transform(kind, f, from, to), Format::maxima),
                  .variable = to_string(to, Format::maxima),
                  .seconds = suites::monotonic_seconds() - start,
                  .notes = input.notes()};
    return print_result(result, std::move(record), arguments, input.has_decimals() ? IntegrateOptions{}.digits : 0);
}

}  // namespace

Command transform_command() {
    return {
        "transform", "Find a Laplace, Fourier or Mellin transform, or an inverse",
        with_common_options({
            {"KIND", "", "laplace, inverse-laplace, fourier, inverse-fourier or mellin", Parameter::Count::required},
            {"EXPR", "", "The function, or an equation", Parameter::Count::required},
            {"FROM", "", "Its variable", Parameter::Count::required},
            {"TO", "", "The variable of the transform", Parameter::Count::required},
        }),
        with_errors_in_json<solve_transform>, true};
}

}  // namespace antideriv::cli
