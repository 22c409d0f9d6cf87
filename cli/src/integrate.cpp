#include "antideriv/integrate.hpp"

#include "input.hpp"
#include "result_printing.hpp"
#include "results/record.hpp"
#include "runner/limits.hpp"

namespace antideriv::cli {
namespace {

constexpr long most_digits = 10'000;

/// Takes a closing differential off the text, as in "2x dx" or "sin(x)dx", and gives its variable.
std::string take_differential(std::string& text, const std::string& wanted) {
    const std::size_t end = text.find_last_not_of(' ') + 1;
    if (end < 3 || text[end - 2] != 'd' || std::isalpha(static_cast<unsigned char>(text[end - 1])) == 0) return wanted;
    std::string variable(1, text[end - 1]);
    const std::size_t last = text.find_last_not_of(' ', end - 3);
    const bool stands_apart = std::string_view(" )|0123456789").find(text[end - 3]) != std::string_view::npos;
    if (!stands_apart || last == std::string::npos || (!wanted.empty() && wanted != variable) ||
        std::string_view("+-*/^").find(text[last]) != std::string_view::npos) {
        return wanted;
    }
    text.resize(last + 1);
    return variable;
}

/// The only symbol of f, or else x.
Expr default_variable(const Expr& f) {
    const Exprs symbols = symbols_of(f);
    const Expr x = symbol("x");
    if (symbols.size() > 1 && free_of(f, x))
        complain("integrating by x, which does not occur; name the variable after the integrand");
    return symbols.size() == 1 ? symbols[0] : x;
}

/// f, x and, for a definite integral, the limits.
Exprs read_problem(Input& input, const Arguments& arguments) {
    if (arguments.has("--from") != arguments.has("--to")) {
        throw Error(Error::Cause::input, "a definite integral needs both --from and --to");
    }
    std::string text = arguments.value("EXPR");
    std::string variable = arguments.value("VAR");
    if (arguments.syntax() == Syntax::plain) variable = take_differential(text, variable);
    const Expr f = input.read("EXPR", text);
    if (f.is(Fn::integral) && variable.empty() && !arguments.has("--from"))
        return {f.operands().begin(), f.operands().end()};

    Exprs problem{f, variable.empty() ? default_variable(f) : input.read("VAR", variable)};
    if (!problem[1].is_symbol())
        throw Error(Error::Cause::input, "the variable must be a symbol, and " + variable + " is not one");
    if (arguments.has("--from")) problem.insert(problem.end(), {input.read("--from"), input.read("--to")});
    return problem;
}

int solve(const Arguments& arguments) {
    const Context context = arguments.context();
    arguments.format();
    IntegrateOptions options{.real = arguments.has("--real"), .steps = arguments.has("--steps")};
    options.prove = arguments.has("--prove");
    options.digits = static_cast<int>(arguments.integer("--digits", options.digits, 1, most_digits));
    options.principal_value = arguments.has("--principal-value");
    Input input(arguments);
    const Exprs p = read_problem(input, arguments);
    const bool is_definite = p.size() == 4;
    if (options.principal_value && !is_definite)
        throw Error(Error::Cause::input, "--principal-value needs --from and --to");

    const double start = suites::monotonic_seconds();
    Result result =
        is_definite ? integrate(p[0], p[1], p[2], p[3], context, options) : integrate(p[0], p[1], context, options);
    Record record{.seconds = suites::monotonic_seconds() - start};
    const int digits = input.has_decimals ? options.digits : 0;
    if (arguments.wants_json()) {
        std::string* const fields[] = {&record.problem, &record.variable, &record.lower, &record.upper};
        for (std::size_t i = 0; i < p.size(); ++i) *fields[i] = to_string(p[i], Format::maxima);
    }
    if (digits > 0 && result.answer && !is_definite) {
        // Rounding takes constants out of logarithms.
        const Expr rounded = with_rounded_constants(*result.answer, digits);
        result.answer =
            split_terms(distribute(numeric_factor(rounded), without_numeric_factor(rounded)), p[1]).dependent;
    }
    return print_result(result, std::move(record), arguments, digits);
}

}  // namespace

Command integrate_command() {
    return {"integrate", "Find an integral, and check it",
            with_common_options({
                {"EXPR", "", "The integrand", Parameter::Count::required},
                {"VAR", "", "The variable (default: the only symbol, else x)"},
                {"--from", "A", "The lower limit of a definite integral; may be -inf"},
                {"--to", "B", "The upper limit; may be inf"},
                {"--principal-value", "", "Take Cauchy's principal value at poles and between -inf and inf"},
                {"--digits", "N", "Significant digits of decimal values (default 15)"},
                {"--formula", "", "Print an exact value on a terminal however long it is"},
                {"--real", "", "Give a form that is real wherever the integrand is, such as log(abs(x))"},
                {"--prove", "", "Try to prove the antiderivative exactly"},
                {"--steps", "", "Show the methods and substitutions that were used"},
            }),
            with_errors_in_json<solve>, true};
}

}  // namespace antideriv::cli
