#include "solutions/study.hpp"

#include "equation/equation.hpp"
#include "sampling/evaluator.hpp"
#include "sampling/parameters.hpp"

namespace antideriv::plot {
namespace {

constexpr double farthest_condition = 1e100;

std::string joined(Operands items, const char* separator) {
    std::string text;
    for (const Expr& item : items) text += (text.empty() ? "" : separator) + to_string(item);
    return text;
}

/// Whether the symbol is an unknown or a derivative of one.
bool is_of_unknowns(const Expr& name, Operands unknowns) {
    return std::ranges::any_of(unknowns, [&](const Expr& y) { return odes::derivative_order(name, y).has_value(); });
}

std::optional<Start> start_of(const odes::Dynamics& dynamics) {
    if (dynamics.initial.empty()) return std::nullopt;
    Start start{real_value(dynamics.points[0]), {}};
    for (const Expr& value : dynamics.initial) start.states.push_back(real_value(value));
    const auto is_usable = [](double value) { return std::abs(value) < farthest_condition; };
    return is_usable(start.x) && std::ranges::all_of(start.states, is_usable) ? std::optional(start) : std::nullopt;
}

}  // namespace

std::optional<Exprs> Study::formulas_in(const Expr& solution) const {
    const Operands parts = items_of(solution);
    if (parts.size() != dynamics.unknowns.size() || part_without_value(solution)) return std::nullopt;
    Exprs formulas;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (!odes::is_explicit(parts[i], dynamics.unknowns[i])) return std::nullopt;
        formulas.push_back(parts[i][1]);
    }
    return formulas;
}

Exprs Study::constants_in(const Expr& solution) const {
    Exprs names = symbols_of(solution);
    std::erase_if(names, [&](const Expr& name) {
        return name == dynamics.x || name == odes::curve_parameter() || is_of_unknowns(name, dynamics.unknowns);
    });
    std::ranges::sort(names, {}, [](const Expr& name) { return std::pair(name.name().size(), name.name()); });
    return names;
}

Study study_of(const OdeProblem& problem, const OdeOptions& options, const Result& result, const Context& context) {
    if (const auto part = part_without_value(problem.equation))
        throw Error(Error::Cause::input, "the equation holds " + to_string(*part) + ", which has no values");
    Exprs statement(items_of(problem.equation).begin(), items_of(problem.equation).end());
    statement.insert(statement.end(), problem.conditions.begin(), problem.conditions.end());
    Exprs variables{problem.x};
    Exprs parameters;
    for (const Expr& name : symbols_of(list(statement)))
        (name == problem.x || is_of_unknowns(name, items_of(problem.y)) ? variables : parameters).push_back(name);

    // Where only a value was found, the answer merely names it.
    Exprs solutions;
    for (const Expr& solution : result.answer ? result.answer->operands() : Operands()) {
        if (!solution.is(Fn::user)) solutions.push_back(solution);
    }
    const auto instance = [&](const Replacements& values) {
        OdeProblem fixed = problem;
        fixed.equation = substitute(problem.equation, values);
        for (Expr& condition : fixed.conditions) condition = substitute(condition, values);
        Study study{odes::dynamics_of(fixed)};
        for (const Expr& solution : solutions) study.solutions.push_back(substitute(solution, values));
        if (result.interval) {
            const Expr ends = substitute(*result.interval, values);
            const Range interval{real_value(ends[0]), real_value(ends[1])};
            if (!interval.is_empty()) study.interval = interval;
        }
        study.start = start_of(study.dynamics);
        return study;
    };
    const Replacements values =
        sample_values(parameters, variables, result.conditions, context, [&](const auto& sample) {
            const Study study = instance(sample);
            const bool is_real = !contains(substitute(problem.equation, sample), is_complex_unit);
            return is_real && (study.start || study.dynamics.initial.empty());
        });

    Study study = instance(values);
    study.is_series = options.series.has_value();
    for (const Expr& point : study.dynamics.points) {
        if (const double x = real_value(point); std::abs(x) < farthest_condition) study.points.push_back(x);
    }
    if (options.at && std::abs(real_value(*options.at)) < farthest_condition) study.wanted = real_value(*options.at);
    study.blank = {joined(statement, ",  "), solutions.empty() ? "no formula was found" : joined(solutions, "  or  ")};
    study.blank.x_label = to_string(problem.x);
    if (!values.empty()) study.blank.notes.push_back("Drawn for " + listed(values) + ".");
    return study;
}

}  // namespace antideriv::plot
