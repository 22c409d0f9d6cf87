#include "operations.hpp"

#include <algorithm>

#include "antideriv/integrate.hpp"
#include "antideriv/match.hpp"
#include "antideriv/ode.hpp"
#include "antideriv/ode_check.hpp"
#include "antideriv/written.hpp"
#include "context/budget.hpp"
#include "equation/read_problem.hpp"
#include "expr/function_info.hpp"
#include "interpreter/interpreter.hpp"
#include "interpreter/rule_file.hpp"
#include "logic/conditions.hpp"
#include "logic/properties.hpp"
#include "pictures/pictures.hpp"
#include "text/line_reader.hpp"
#include "text/printing/foreign.hpp"
#include "transforms/names.hpp"

namespace antideriv::python {
namespace {

using script::reject;

/// The enumerator whose place in `names` has this name.
template <class Enum>
Enum named(std::string_view name, std::span<const std::string_view> names, const std::string& what) {
    const auto found = std::find(names.begin(), names.end(), name);
    if (found != names.end()) return static_cast<Enum>(found - names.begin());
    std::string known;
    for (const std::string_view choice : names) known += (known.empty() ? "" : ", ") + std::string(choice);
    reject("the " + what + " must be one of " + known + ", not '" + std::string(name) + "'");
}

Exprs parse_all(const Texts& texts, Syntax syntax, const Context& context) {
    const BudgetScope budget(context);
    Exprs formulas;
    for (const std::string& text : texts) formulas.push_back(parse(text, syntax));
    return formulas;
}

/// `problem` is f, perhaps x, and perhaps the limits. More ranges of three texts each go outwards.
Exprs integral_of(const Texts& problem, ProblemReader& reader, const Context& context) {
    const BudgetScope budget(context);
    const std::size_t count = std::min<std::size_t>(problem.size(), 4);
    ProblemText text{.kind = ProblemText::Kind::integral, .setting = Setting::program, .text = problem.at(0)};
    if (count % 2 == 0) text.variable = Field{problem[1]};
    if (count > 2) {
        text.lower = Field{problem[count - 2]};
        text.upper = Field{problem[count - 1]};
    }
    Exprs p = read_problem(text, reader).integral;
    for (std::size_t k = count; k + 2 < problem.size(); k += 3) {
        p = {call(Fn::integral, p), reader.variable({problem[k]}), reader.formula({problem[k + 1]}),
             reader.formula({problem[k + 2]})};
    }
    return p;
}

Result result_of(const Findings& findings, const Context& context) {
    const auto& [status, answer, conditions, interval, decimal] = findings;
    Result result{.conditions = parse_all(conditions, Syntax::plain, context), .decimal = decimal};
    for (const Status known :
         {Status::solved, Status::nonelementary, Status::divergent, Status::timeout, Status::limit}) {
        if (status == to_string(known)) result.status = known;
    }
    for (Expr& condition : result.conditions) condition = as_condition(condition);
    if (answer) result.answer = parse(*answer);
    if (interval) result.interval = parse(*interval);
    return result;
}

plot::View view_of(const Axes& axes) {
    const auto range = [](const Texts& ends) {
        return ends.empty() ? std::nullopt : std::optional(plot::range_between(parse(ends.at(0)), parse(ends.at(1))));
    };
    return {range(axes.first), range(axes.second)};
}

std::string variable_name(const std::string& text, Syntax syntax) {
    const Expr variable = parse(text, syntax);
    if (!variable.is_symbol()) reject(text + " is not a symbol");
    return std::string(variable.name());
}

/// Whether `e` holds none of the script's strings, truth values and lambdas.
bool is_formula(const Expr& e) {
    return !contains(e, [](const Expr& part) { return script::is_string(part); }) &&
           script::value_text(e) == to_string(e);
}

void append_postfix(const Expr& e, std::vector<Node>& nodes) {
    for (const Expr& operand : e.operands()) append_postfix(operand, nodes);
    const std::size_t count = e.operands().size();
    switch (e.kind()) {
        case Kind::number: nodes.emplace_back("number", e.number().to_string(), count); break;
        case Kind::constant: nodes.emplace_back("constant", to_string(e, Format::sympy), count); break;
        case Kind::symbol: nodes.emplace_back("symbol", e.name(), count); break;
        case Kind::call: nodes.emplace_back(e.is(Fn::user) ? "user" : "builtin", e.name(), count); break;
        default: nodes.emplace_back("operator", script::head_of(e), count);
    }
}

}  // namespace

Syntax syntax_named(std::string_view name) {
    static constexpr std::string_view names[] = {"plain", "maxima", "mathematica", "latex", "sympy"};
    return named<Syntax>(name, names, "syntax");
}

Format format_named(std::string_view name) {
    static constexpr std::string_view names[] = {"plain", "pretty", "latex", "maxima", "mathematica", "sympy", "c"};
    return named<Format>(name, names, "format");
}

Context configured(Context context, const Settings& settings) {
    context.set_timeout(settings.timeout);
    for (const auto& [name, property] : settings.declarations) {
        declare(context, name, named<Property>(property, property_names(), "property"));
    }
    for (const Expr& relation : parse_all(settings.assumptions, settings.syntax, context)) context.assume(relation);
    for (const auto& [name, text] : settings.rules)
        context = script::with_rule_file(context, name, text, settings.syntax);
    return context;
}

Outcome integrate_text(const Texts& problem, bool real, bool steps, int digits, bool principal_value, bool prove,
                       Syntax syntax, const Context& context) {
    ProblemReader reader(syntax, &context);
    const Exprs p = integral_of(problem, reader, context);
    if (principal_value && p.size() == 2) reject("a principal value needs limits");
    const IntegrateOptions options{
        .real = real, .steps = steps, .digits = digits, .principal_value = principal_value, .prove = prove};
    const Context own = reader.with_assumptions(context);
    const Result result =
        p.size() == 2 ? integrate(p[0], p[1], own, options) : integrate(p[0], p[1], p[2], p[3], own, options);
    return {reader.with_notes(result), {p[1]}};
}

Outcome transform_text(const std::string& kind, const Texts& problem, Syntax syntax, const Context& context) {
    const BudgetScope budget(context);
    ProblemReader reader(syntax, &context);
    const Expr from = reader.variable({problem.at(1)});
    const Expr f = reader.subject({problem[0]}, from);
    const Expr to = reader.variable({problem.at(2)});
    return {reader.with_notes(transform(transform_named(kind), f, from, to, context)), {to}};
}

Outcome solve_ode_text(const std::string& equation, const Texts& conditions, const OdeWishes& wishes, Syntax syntax,
                       const Context& context) {
    const BudgetScope budget(context);
    ProblemReader reader(syntax, &context);
    const OdeProblem problem = read_ode({.text = equation, .conditions = conditions}, reader);
    const auto& [steps, series, at, digits] = wishes;
    const OdeOptions options{steps, series, at ? MaybeExpr(reader.formula({*at})) : std::nullopt, digits};
    Outcome outcome{reader.with_notes(solve_ode(problem, reader.with_assumptions(context), options)), {problem.x}};
    for (const Expr& y : items_of(problem.y)) outcome.variables.push_back(y);
    return outcome;
}

CheckResult check_integral_text(const std::string& answer, const Texts& problem, bool real, Syntax syntax,
                                const Context& context) {
    const BudgetScope budget(context);
    ProblemReader reader(syntax, &context);
    const Exprs p = integral_of(problem, reader, context);
    const Expr given = reader.formula({answer});
    const Context own = reader.with_assumptions(context);
    return reader.with_notes(p.size() == 2 ? check_integral(given, p[0], p[1], own, {.real = real})
                                           : check_integral(given, p[0], p[1], p[2], p[3], own));
}

CheckResult check_solution_text(const std::string& answer, const std::string& equation, const Texts& conditions,
                                Syntax syntax, const Context& context) {
    const BudgetScope budget(context);
    ProblemReader reader(syntax, &context);
    const OdeProblem problem = read_ode({.text = equation, .conditions = conditions}, reader);
    return reader.with_notes(check_solution(reader.formula({answer}), problem, reader.with_assumptions(context)));
}

std::string plot_integral_text(const Texts& problem, bool principal_value, const Findings& findings, const Axes& axes,
                               Syntax syntax, const Context& context) {
    const BudgetScope budget(context);
    ProblemReader reader(syntax);
    const Exprs p = integral_of(problem, reader, context);
    return plot::integral_picture(p, {.principal_value = principal_value}, result_of(findings, context), view_of(axes),
                                  reader.with_assumptions(context));
}

std::string plot_ode_text(const Texts& problem, const OdeWishes& wishes, const Findings& findings, const Axes& axes,
                          Syntax syntax, const Context& context) {
    const BudgetScope budget(context);
    const auto& [steps, series, at, digits] = wishes;
    const OdeOptions options{steps, series, at ? MaybeExpr(parse(*at, syntax)) : std::nullopt, digits};
    return plot::ode_picture(parse_ode(problem.at(0), {problem.begin() + 1, problem.end()}, syntax), options,
                             result_of(findings, context), view_of(axes), context);
}

std::string apply_text(const std::string& function, const Texts& arguments, Syntax syntax, const Context& context) {
    const BudgetScope budget(context);
    script::Interpreter interpreter(context);
    std::string caveats;  // They follow the value, a line each.
    interpreter.caveat = [&](const std::string& line) { caveats += '\n' + line; };
    const Expr value = interpreter.apply(symbol(function), parse_all(arguments, syntax, context));
    return to_string(value) + caveats;
}

TextPairs evaluate_text(const std::string& statements, Syntax syntax, const Context& context) {
    if (syntax == Syntax::mathematica) reject("scripts cannot be written in the syntax mathematica");
    TextPairs shown;
    script::Interpreter interpreter(context);
    interpreter.edit_definitions().syntax = syntax;
    interpreter.decode = suites::decoded_text;
    interpreter.output = [&](const std::string& line) { shown.emplace_back(line, "text"); };
    interpreter.caveat = [&](const std::string& line) { shown.emplace_back(line, "caveat"); };
    try {
        interpreter.run(statements, "evaluate", [&](const Expr& value) {
            shown.emplace_back(script::value_text(value), is_formula(value) ? "formula" : "text");
        });
    } catch (const script::Quit&) {
        return shown;
    }
    return shown;
}

std::optional<Texts> match_text(const std::string& pattern, const std::vector<Wild>& wilds, const std::string& subject,
                                Syntax syntax, const Context& context) {
    const Exprs formulas = parse_all({pattern, subject}, syntax, context);
    std::vector<PatternVariable> variables;
    for (const auto& [name, absent, nonzero, test] : wilds) {
        Condition condition = nonzero ? when::nonzero : when::anything;
        for (const std::string& text : absent)
            condition = condition && when::free_of(Texts{variable_name(text, syntax)});
        if (test) {
            condition = condition && Condition([&passes = test](const Expr& e, const Bindings&, const Context&) {
                            return passes(to_string(e));
                        });
        }
        variables.push_back({variable_name(name, syntax), condition});
    }
    const auto bindings = Pattern(formulas[0], variables).match(formulas[1], {}, context);
    if (!bindings) return std::nullopt;
    Texts values;
    for (const PatternVariable& variable : variables) {
        const Expr* value = bindings->find(variable.name);
        if (value == nullptr) reject(variable.name + " does not occur in the pattern");
        values.push_back(to_string(*value));
    }
    return values;
}

std::optional<TextPairs> match_written_text(const std::string& pattern, const std::string& subject, Syntax /*syntax*/,
                                            const Context& context) {
    const auto captures = WrittenPattern(pattern).match(subject, context);
    if (!captures) return std::nullopt;
    TextPairs pairs;
    for (const auto& [name, text] : *captures) pairs.emplace_back(name, text);
    return pairs;
}

std::string rewrite_text(const std::string& rules, const std::string& subject, Syntax /*syntax*/,
                         const Context& context) {
    return WrittenRules(rules).rewrite(subject, context).value_or(subject);
}

std::vector<Node> postfix(const std::string& formula) {
    std::vector<Node> nodes;
    append_postfix(in_functions_of(parse(formula), Format::sympy), nodes);
    return nodes;
}

TextPairs sympy_names() {
    TextPairs names;
    for (const FunctionInfo& function : all_functions()) {
        if (function.partial != nullptr && !function.sympy.empty()) names.emplace_back(function.name, function.sympy);
    }
    return names;
}

}  // namespace antideriv::python
