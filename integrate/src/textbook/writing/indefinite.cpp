#include "context/budget.hpp"
#include "presentation/presentation.hpp"
#include "support/required.hpp"
#include "textbook/algebra/signs.hpp"
#include "textbook/writing/sheet.hpp"
#include "textbook/writing/writing.hpp"
#include "tidy/tidy.hpp"

namespace antideriv::textbook {
namespace {

void write_way_back(Sheet& sheet, const Derived& derived, const Change& change, int depth) {
    Step step{depth, "back substitution", "return to the earlier variable", derived.f, derived.x, derived.value};
    const Expr line = changed_back(sheet.line(), change, derived.context, step.choices);
    if (line == sheet.line()) return;
    if (!change.triangle.empty()) step.detail = "read the functions of the angle off a right triangle";
    if (!change.turn_below_zero.is_zero() && contains(list(step.choices), Fn::abs))
        step.detail += "; in the second range the angle is larger by pi, which changes only the constant";
    sheet.write(step, line);
}

/// Several integrals that the table has are looked up in one step.
void write_table_entries(Sheet& sheet, const Derived& derived, const Move& move, int depth) {
    Step step{depth, "table", "each of these is a standard integral"};
    Expr line = sheet.line();
    Exprs conditions;
    for (const Derived& part : derived.parts) {
        const Expr integral = integral_of(part.f, part.x);
        if (!part.move || !part.parts.empty() || !part.move->choices.empty() || !sheet.holds(integral)) continue;
        const Expr coefficient = with_value(move.form - with_value(move.form, integral, 0), integral, 1);
        step.problem += coefficient * part.f;
        step.variable = part.x;
        step.result += distribute(coefficient, part.value);
        step.choices.push_back(equation(integral, part.value));
        conditions.insert(conditions.end(), part.conditions.begin(), part.conditions.end());
        line = with_value(line, integral, part.value);
    }
    if (step.choices.size() > 1) sheet.state_conditions(sheet.write(step, line), conditions);
}

void write_indefinite(Sheet& sheet, const Derived& derived, int depth) {
    const Expr integral = integral_of(derived.f, derived.x);
    if (!derived.move || !sheet.holds(integral)) return;
    const Move& move = *derived.move;
    Step step = step_for(move, depth, derived.f, derived.x, derived.value);
    if (move.method == "reduction formula" && sheet.line() != integral)
        step.choices.push_back(equation(integral, move.form));
    sheet.write(step, integral, move.form);
    for (const Derived& part : derived.parts) {
        if (part.parts.empty()) write_table_entries(sheet, derived, move, depth + 1);
        write_indefinite(sheet, part, depth + 1);
    }
    if (move.change) write_way_back(sheet, derived, *move.change, depth);
    if (derived.recurrence && sheet.holds(integral)) {
        const Expr equality = equation(integral, *derived.recurrence);
        sheet.write(step_for_recurrence(depth, derived.f, derived.x, derived.value, equality),
                    with_like_terms_joined(with_value(sheet.line(), integral, derived.value), derived.x));
    }
}

/// Terms are joined or factored only if that saves a good part of the formula.
Expr final_form(const Expr& line, const Expr& x) {
    const Expr plain = collected(line, x);
    const Expr tidied = attempt([&] { return MaybeExpr(tidy(plain, x)); }).value_or(plain);
    constexpr std::size_t least_saving = 6;
    return 10 * tidied.size() <= 7 * plain.size() && tidied.size() + least_saving <= plain.size() ? tidied : plain;
}

/// The constant comes in when the last integral goes.
void add_constant(std::vector<Step>& steps, const Expr& constant) {
    bool is_introduced = false;
    for (Step& step : steps) {
        const Expr line = required(step.state);
        if (contains(line, Fn::integral)) continue;
        step.state = line + constant;
        if (!std::exchange(is_introduced, true))
            step.detail += "; " + std::string(constant.name()) + " is any constant";
    }
}

}  // namespace

std::vector<Step> indefinite_steps(const Expr& f, const Expr& x, const Context& context) {
    const Expr problem = integral_of(f, x);
    const std::optional<Derived> derived = Search(problem, context).derive(f, x, context);
    if (!derived) return {};
    Sheet sheet(problem);
    write_indefinite(sheet, *derived, 0);
    if (contains(sheet.line(), Fn::integral)) return {};

    const auto is_right = [&](const Expr& line) {
        return line == derived->value || is_antiderivative(line, f, x, context, derived->context);
    };
    if (!is_right(sheet.line())) return {};
    if (const Expr last = final_form(sheet.line(), x); last != sheet.line() && is_right(last))
        sheet.write(
            {0, "simplification", "collect the terms; constant ones go into the constant of integration", f, x, last},
            last);
    sheet.state_conditions(sheet.steps().size() - 1, without_implied(derived->conditions, context));
    sheet.state_conditions(sheet.steps().size() - 1, excluded_values(sheet.line(), f, x, derived->context));
    add_constant(sheet.steps(), unused_letter("C K c", problem));
    give_letters(sheet.steps(), problem);
    return sheet.steps();
}

}  // namespace antideriv::textbook
