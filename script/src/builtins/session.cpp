
#include "expr/function_info.hpp"
#include "interpreter/builtin.hpp"
#include "interpreter/features.hpp"
#include "interpreter/rule_book.hpp"
#include "logic/properties.hpp"
#include "numeric/program.hpp"
#include "support/format.hpp"

namespace antideriv::script {
namespace {

constexpr std::pair<std::string_view, std::string_view> language_help[] = {
    {"block", "block([x, y: 1], statements...)\n  Runs statements with local variables; return(value) leaves it."},
    {"return", "return(value)\n  Leaves the innermost block or loop."},
    {"lambda", "lambda([x, y], statements...)\n  A function without a name."},
    {"if", "if a then b elseif c then d else e\n  The conditions must be decidable."},
    {"for",
     "for k: 1 thru n step s while c do e, or for x in list do e\n  A loop; next u in place of step s sets k to u."},
    {"equal", "equal(a, b)\n  The condition that a and b have the same value; notequal is its opposite."},
    {"sqrt", "sqrt(u)\n  The principal square root."},
    {"exp", "exp(u)\n  %e^u."},
};

std::string overview() {
    constexpr std::size_t width = 100;
    std::string text =
        "End a statement with ; to see its value, or with $. x: 1 assigns, f(x) := x^2 defines, and % is the\n"
        "last value. help(name) describes block, lambda, \"if\", \"for\" and each of these:";
    for (const BuiltinFamily& family : builtin_families()) {
        std::string line = fmt::format("{}:", family.title);
        for (const Builtin& builtin : family.members) {
            if (line.size() + builtin.name().size() >= width) text += "\n" + std::exchange(line, " ");
            line += fmt::format(" {}", builtin.name());
        }
        text += "\n" + line;
    }
    return text;
}

Expr run_help(Interpreter& in, Operands a) {
    if (a.empty()) return make_string(overview());
    const std::string name = is_string(a[0]) ? std::string(text_of(a[0])) : code_text(a[0]);
    if (const auto found = in.definitions().functions.find(name); found != in.definitions().functions.end()) {
        return make_string(name + " is " + code_text(found->second.lambda));
    }
    if (const Builtin* builtin = find_builtin(name))
        return make_string(fmt::format("{}\n  {}", builtin->usage, builtin->help));
    for (const auto& [form, help] : language_help) {
        if (form == name) return make_string(help);
    }
    for (const FunctionInfo& function : all_functions()) {
        if (function.name != name) continue;
        return make_string(fmt::format("{} is a mathematical function of {} argument{}, on its principal branch.", name,
                                       function.min_arguments, function.min_arguments == 1 ? "" : "s"));
    }
    reject("there is no help on " + name + "; help() lists the names");
}

std::string spaced(Operands values) {
    std::string line;
    for (const Expr& value : values) line += (&value == values.data() ? "" : " ") + value_text(value);
    return line;
}

Expr run_print(Interpreter& in, Operands a) {
    in.output(spaced(a));
    return a.empty() ? boolean(false) : a.back();
}

Expr run_kill(Interpreter& in, Operands a) {
    for (const Expr& name : a) {
        kill_patterns(in, require_name(name, "kill"));
        Definitions& definitions = in.edit_definitions();
        if (is_word(name, "all")) {
            definitions = {definitions.syntax};
            continue;
        }
        std::erase_if(definitions.values, [&](const auto& entry) {
            return entry.first == name || (is_call_of(entry.first, "[]") && entry.first[0] == name);
        });
        definitions.functions.erase(std::string(name.name()));
        definitions.arrays.erase(std::string(name.name()));
        definitions.functions.erase(std::string(name.name()) + "[]");
        definitions.adopted.erase(std::string(name.name()));
        undeclare(in.context(), name.name());
        forget_features(in.context(), name);
    }
    return symbol("done");
}

Expr run_load(Interpreter& in, Operands a) {
    if (!is_string(a[0])) reject("load needs the name of a file in quotation marks");
    in.run_file(std::string(text_of(a[0])), [](const Expr&) {});
    return a[0];
}

Expr run_float(Interpreter& in, Operands a) {
    if (a[0].is(Fn::list)) return map_operands(a[0], [&](const Expr& item) { return run_float(in, Exprs{item}); });
    if (a[0].is(Fn::equal)) return equation(a[0][0], run_float(in, Exprs{a[0][1]}));
    constexpr long precision = 1024;
    constexpr double largest = 1e300;
    const bool is_numeric = is_constant(a[0]) && !contains(a[0], Fn::user);
    const Ball value = is_numeric ? evaluate(a[0], {}, precision) : Ball();
    if (!is_numeric || !value.is_finite()) reject("float cannot evaluate " + value_text(a[0]));
    const double size = value.magnitude();
    if (size > largest || (size < 1 / largest && !value.contains_zero()))
        reject("the value is beyond the range of float");
    if (size < 1 / largest) return make_string("0");
    if (value.accurate_bits() < 60) reject("float cannot evaluate " + value_text(a[0]) + " accurately");
    const auto is_shown = [&](double part) { return std::abs(part) > size * 1e-18; };
    const std::string real = fmt::format("{:.15g}", value.real());
    if (!is_shown(value.imaginary())) return make_string(real);
    if (!is_shown(value.real())) return make_string(fmt::format("{:.15g}*%i", value.imaginary()));
    return make_string(
        fmt::format("{} {} {:.15g}*%i", real, value.imaginary() < 0 ? '-' : '+', std::abs(value.imaginary())));
}

}  // namespace

std::span<const Builtin> session_builtins() {
    static const Builtin table[] = {
        {"help(name)", "Describes a function; help() lists them.", 0, 1, run_help, Passing::code},
        {"print(values...)", "Prints values on one line, and gives the last.", 0, any_number, run_print,
         Passing::values},
        {"float(e)", "The value of a constant to 15 digits, as a string.", 1, 1, run_float, Passing::values},
        {"error(values...)", "Stops with a message.", 1, any_number,
         [](Interpreter&, Operands a) -> Expr { reject(spaced(a)); }},
        {"kill(names...)", "Removes values, functions, rules and properties; kill(all) leaves only properties.", 1,
         any_number, run_kill, Passing::code},
        {"load(\"file\")", "Runs a script without showing its values.", 1, 1, run_load, Passing::values},
        {"quit()", "Ends the script or the session.", 0, 0, [](Interpreter&, Operands) -> Expr { throw Quit{}; }},
    };
    return table;
}

}  // namespace antideriv::script
