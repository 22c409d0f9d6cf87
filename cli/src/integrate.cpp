#include "antideriv/integrate.hpp"

#include "input.hpp"
#include "plotting.hpp"
#include "result_printing.hpp"
#include "results/record.hpp"
#include "runner/limits.hpp"

namespace antideriv::cli {
namespace {

constexpr long most_digits = 10'000;

int solve(const Arguments& arguments) {
    Context context = arguments.context();
    arguments.format();
    const PlotRequest picture(arguments);
    IntegrateOptions options{.real = arguments.has("--real"), .steps = arguments.has("--steps")};
    options.prove = arguments.has("--prove");
    options.digits = static_cast<int>(arguments.integer("--digits", options.digits, 1, most_digits));
    options.principal_value = arguments.has("--principal-value");
    Input input(arguments, context);
    const Exprs p = input.problem("EXPR", ProblemText::Kind::integral).integral;
    context = input.with_assumptions(context);
    const bool is_definite = p.size() == 4;
    if (options.principal_value && !is_definite)
        throw Error(Error::Cause::input, "--principal-value needs --from and --to");

    const double start = suites::monotonic_seconds();
    Result result =
        is_definite ? integrate(p[0], p[1], p[2], p[3], context, options) : integrate(p[0], p[1], context, options);
    Record record{.seconds = suites::monotonic_seconds() - start, .notes = input.notes()};
    const int digits = input.has_decimals() ? options.digits : 0;
    if (arguments.wants_json()) {
        std::string* const fields[] = {&record.problem, &record.variable, &record.lower, &record.upper};
        for (std::size_t i = 0; i < p.size(); ++i) *fields[i] = to_string(p[i], Format::maxima);
    }
    const Result exact = result;
    if (digits > 0 && result.answer && !is_definite) {
        // Rounding takes constants out of logarithms.
        const Expr rounded = with_rounded_constants(*result.answer, digits);
        result.answer =
            split_terms(distribute(numeric_factor(rounded), without_numeric_factor(rounded)), p[1]).dependent;
    }
    return picture.fulfil(print_result(result, std::move(record), arguments, digits), [&](const plot::View& view) {
        return plot::integral_picture(p, options, exact, view, context);
    });
}

}  // namespace

Command integrate_command() {
    return {"integrate", "Find an integral, and check it",
            with_common_options(with_plot_options({
                {"EXPR", "", "The integrand", Parameter::Count::required},
                {"VAR", "", "The variable (default: the only symbol, else x)"},
                {"--from", "A", "The lower limit of a definite integral; may be -inf"},
                {"--to", "B", "The upper limit; may be inf"},
                {"--principal-value", "", "Take Cauchy's principal value at poles and between -inf and inf"},
                {"--digits", "N", "Significant digits of decimal values (default 15)"},
                {"--formula", "", "Print an exact value on a terminal however long it is"},
                {"--real", "", "Give a form that is real wherever the integrand is, such as log(abs(x))"},
                {"--prove", "", "Try to prove the antiderivative exactly"},
                {"--steps", "", "Show a derivation, step by step"},
            })),
            with_errors_in_json<solve>, true};
}

}  // namespace antideriv::cli
