#include "builtins/problems.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "equation/read_problem.hpp"
#include "interpreter/builtin.hpp"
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

Stated<Exprs> integral_from_text(Interpreter& in, Operands a) {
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
    return {problem, reader.with_assumptions(in.context())};
}

Exprs variables_of(const OdeProblem& problem) {
    Exprs variables(items_of(problem.y).begin(), items_of(problem.y).end());
    variables.push_back(problem.x);
    return variables;
}

/// Whether a value, or a string, is one formula in Maxima's syntax.
bool is_in_maxima_syntax(const Expr& e) {
    return !is_string(e) || attempt([&] {
        read_expression(text_of(e), {.syntax = Syntax::maxima, .hold_derivatives = true});
        return true;
    });
}

Expr solutions_from_text(Interpreter& in, const std::string& text) {
    ProblemReader reader(in.definitions().syntax, &in.context());
    OdeProblem problem = read_ode({.text = text}, reader);
    pass_on_notes(in, reader);
    const Exprs variables = variables_of(problem);
    problem.equation = with_values(in, problem.equation, variables);
    for (Expr& condition : problem.conditions) condition = with_values(in, condition, variables);
    return answer_of(solve_ode(problem, reader.with_assumptions(in.context())), in).value_or(boolean(false));
}

}  // namespace

Stated<Exprs> stated_integral(Interpreter& in, Operands a) {
    if (is_string(a[0])) return integral_from_text(in, a);
    Exprs problem(a.begin(), a.end());
    if (a.size() % 2 == 1 || a[1].is(Fn::list)) {
        const MaybeExpr whole =
            a.size() == 1 && a[0].is(Fn::integral) ? a[0] : builtin_call("integrate", a, Syntax::maxima);
        if (whole) problem.assign(whole->operands().begin(), whole->operands().end());
    }
    in.review(list(problem), Operands(problem).subspan(1, 1));
    return {problem, in.context()};
}

Stated<OdeProblem> stated_ode(Interpreter& in, const Expr& equation, Operands conditions) {
    const Syntax session = in.definitions().syntax;
    const bool is_pasted = is_string(equation) &&
                           (session == Syntax::sympy || session == Syntax::latex || !is_in_maxima_syntax(equation) ||
                            !std::ranges::all_of(conditions, is_in_maxima_syntax));
    const auto written = [&](const Expr& e) { return is_pasted ? problem_text(in, e) : value_text(e, Format::maxima); };
    ProblemText text{.text = written(equation)};
    for (const Expr& condition : conditions) text.conditions.push_back(written(condition));
    ProblemReader reader(is_pasted ? session : Syntax::maxima, &in.context());
    OdeProblem problem = read_ode(text, reader);

    const Exprs variables = variables_of(problem);
    if (is_pasted) {
        pass_on_notes(in, reader);
        return {problem, reader.with_assumptions(in.context())};
    }
    in.review(problem.equation, variables);
    const bool has_strings = is_string(equation) || std::ranges::any_of(conditions, is_string);
    for (const Expr& letter : {symbol("e"), symbol("I")}) {
        const bool occurs = !free_of(problem.equation, letter) || !free_of(list(problem.conditions), letter);
        if (has_strings && session == Syntax::plain && occurs && !is_among(variables, letter))
            in.note(
                "this string is read in Maxima's syntax, where e and I are parameters; write %e and %i, or use "
                "from_text");
    }
    return {problem, in.context()};
}

Expr run_from_text(Interpreter& in, Operands a) {
    if (!is_string(a[0])) return user_call("from_text", a);
    const std::string text(text_of(a[0]));
    ProblemReader reader(in.definitions().syntax, &in.context());
    if (states_ode(text, reader.syntax())) return solutions_from_text(in, text);
    if (reader.is_written_as_integral(text)) return in.apply(symbol("integrate"), a);
    const Expr value = reader.subject({text}, symbol("x"));
    pass_on_notes(in, reader);
    return replace(with_values(in, value), [&](const Expr& part) {
        return part.is(Fn::integral) ? MaybeExpr(in.apply(symbol("integrate"), part.operands())) : std::nullopt;
    });
}

}  // namespace antideriv::script
