#include "builtins/problems.hpp"

#include <algorithm>

#include "equation/read_problem.hpp"
#include "text/reading/names.hpp"

namespace antideriv::script {
namespace {

/// `e` with the values of the script's variables put in.
Expr with_values(Interpreter& in, const Expr& e, Operands kept = {}) {
    Replacements values;
    for (const Expr& name : symbols_of(e)) {
        const Expr value = in.evaluate(name);
        if (value != name && !is_among(kept, name) && value != named_constant(name.name(), in.definitions().syntax))
            values.emplace_back(name, value);
    }
    return values.empty() ? e : substitute(e, values);
}

/// A string as it is, and a value as the session's syntax reads it.
std::string problem_text(const Interpreter& in, const Expr& value) {
    return value_text(value, in.definitions().syntax == Syntax::latex ? Format::latex : Format::maxima);
}

void pass_on_notes(Interpreter& in, const ProblemReader& reader) {
    for (const std::string& text : reader.notes()) in.note(text);
}

Exprs integral_from_text(Interpreter& in, Operands a) {
    ProblemText text{.kind = ProblemText::Kind::integral, .text = std::string(text_of(a[0]))};
    if (a.size() % 2 == 0) text.variable = Field{problem_text(in, a[1])};
    if (a.size() > 2) {
        text.lower = Field{problem_text(in, a[a.size() - 2])};
        text.upper = Field{problem_text(in, a.back())};
    }
    ProblemReader reader(in.definitions().syntax, &in.context());
    Exprs problem = read_problem(text, reader).integral;
    pass_on_notes(in, reader);
    const Exprs kept{problem[1]};
    for (Expr& part : problem) part = with_values(in, part, kept);
    return problem;
}

}  // namespace

Exprs stated_integral(Interpreter& in, Operands a) {
    if (is_string(a[0])) return integral_from_text(in, a);
    Exprs problem(a.begin(), a.end());
    if (a.size() % 2 == 1 || a[1].is(Fn::list)) {
        const MaybeExpr whole =
            a.size() == 1 && a[0].is(Fn::integral) ? a[0] : builtin_call("integrate", a, Syntax::maxima);
        if (whole) problem.assign(whole->operands().begin(), whole->operands().end());
    }
    in.review(list(problem), Operands(problem).subspan(1, 1));
    return problem;
}

OdeProblem stated_ode(Interpreter& in, const Expr& equation, Operands conditions) {
    const bool is_text = is_string(equation);
    const auto written = [&](const Expr& e) { return is_text ? problem_text(in, e) : value_text(e, Format::maxima); };
    ProblemText text{.text = written(equation)};
    for (const Expr& condition : conditions) text.conditions.push_back(written(condition));
    ProblemReader reader(is_text ? in.definitions().syntax : Syntax::maxima, &in.context());
    OdeProblem problem = read_ode(text, reader);

    Exprs variables(items_of(problem.y).begin(), items_of(problem.y).end());
    variables.push_back(problem.x);
    if (!is_text) {
        in.review(problem.equation, variables);
        return problem;
    }
    pass_on_notes(in, reader);
    problem.equation = with_values(in, problem.equation, variables);
    for (Expr& condition : problem.conditions) condition = with_values(in, condition, variables);
    return problem;
}

Expr run_from_text(Interpreter& in, Operands a) {
    if (!is_string(a[0])) reject("from_text needs a string");
    const std::string text(text_of(a[0]));
    ProblemReader reader(in.definitions().syntax, &in.context());
    if (states_ode(text, reader.syntax())) return in.apply(symbol("solve_ode"), a);
    if (reader.is_written_as_integral(text)) return in.apply(symbol("integrate"), a);
    const Expr value = reader.subject({text}, symbol("x"));
    pass_on_notes(in, reader);
    return replace(with_values(in, value), [&](const Expr& part) {
        return part.is(Fn::integral) ? MaybeExpr(in.apply(symbol("integrate"), part.operands())) : std::nullopt;
    });
}

}  // namespace antideriv::script
