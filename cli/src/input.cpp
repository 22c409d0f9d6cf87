#include "input.hpp"

namespace antideriv::cli {
namespace {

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

}  // namespace

Exprs read_integral(Input& input, const Arguments& arguments) {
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

}  // namespace antideriv::cli
