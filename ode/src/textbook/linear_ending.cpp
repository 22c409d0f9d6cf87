// From the general solution of a linear problem to the answer.
#include <algorithm>

#include "algebra/forms.hpp"
#include "antideriv/algebra.hpp"
#include "check/curve.hpp"
#include "context/budget.hpp"
#include "textbook/linear_equations.hpp"

namespace antideriv::odes {
namespace {

/// The constants that the equations fix, with their values.
std::optional<Replacements> fixed_constants(const Exprs& equations, const Exprs& constants, const Context& context) {
    const auto values = solve_linear(equations, constants, context);
    if (!values) return std::nullopt;
    Replacements fixed;
    for (std::size_t k = 0; k < constants.size(); ++k) {
        if ((*values)[k] != constants[k]) fixed.emplace_back(constants[k], neat((*values)[k]));
    }
    return fixed;
}

Exprs as_choices(const Replacements& values) {
    Exprs choices;
    for (const auto& [name, value] : values) choices.push_back(equation(name, value));
    return choices;
}

void show_derivatives(const Exprs& values, Derivation& derivation) {
    const OdeSystem& problem = derivation.problem;
    Exprs lines;
    Exprs claims;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const Expr& y = problem.unknowns[i];
        int highest = 0;
        for (const Expr& value : point_values(list(problem.conditions), y))
            highest = std::max(highest, derivative_order(value, y).value_or(0));
        lines.push_back(equation(y, values[i]));
        for (int k = 1; k <= highest; ++k) {
            const Expr rate = diff(lines.back()[1], problem.x);
            lines.push_back(equation(derivative_symbol(y, k), multiply_out(rate, problem.x)));
            claims.push_back(lines.back()[1] - diff(values[i], problem.x, k));
        }
    }
    if (!claims.empty())
        derivation.add({"differentiate", "The conditions need these derivatives.", {}, list(lines)}, list(claims));
}

bool fit_conditions(Exprs& values, const Exprs& constants, Derivation& derivation) {
    const OdeSystem& problem = derivation.problem;
    const Expr& x = problem.x;
    const auto conditions_on = [&](const Exprs& formulas) {
        return problem.conditions_on(formulas, [&](const Expr& e, const Expr& point) { return value_at(e, x, point); });
    };
    if (std::ranges::any_of(problem.condition_points(), is_infinite)) return false;
    if (contains(list(values), Fn::integral)) {
        Replacements formulas;
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] = with_limits(values[i], x, problem.condition_points()[0], x);
            formulas.emplace_back(problem.unknowns[i], values[i]);
        }
        derivation.add({"choose the limits",
                        "Let each integral start at the first condition. That changes only the constants.",
                        {},
                        equated(problem.unknowns, values)},
                       problem.along(list(problem.equations), formulas));
    }
    show_derivatives(values, derivation);
    const Exprs gaps = conditions_on(values);
    const auto fixed = fixed_constants(gaps, constants, derivation.solver.context());
    if (!fixed || !free_of(list(gaps), constants::i())) return false;
    Replacements unmeasured;
    for (const Expr& value : problem.point_values()) unmeasured.emplace_back(value, 0);
    Exprs equations;
    Exprs given;
    for (std::size_t k = 0; k < gaps.size(); ++k) {
        const Expr& condition = problem.conditions[k];
        const Expr wanted = negate_terms(substitute(condition, unmeasured));
        given.push_back(equation(condition + wanted, wanted));
        equations.push_back(equation(multiply_out(gaps[k] + wanted), wanted));
    }
    derivation.add({"apply the conditions", "Each gives an equation for the constants.", given, one_or_list(equations)},
                   substitute(list(equations), *fixed));
    for (Expr& value : values) value = substitute(value, *fixed);
    derivation.add({"fix the constants", "Solve the equations, and put the values into the general solution.",
                    as_choices(*fixed), equated(problem.unknowns, values)},
                   list(conditions_on(values)));
    return true;
}

/// The values of our constants that make `gaps` vanish, found at one point and checked at others.
std::optional<Replacements> matching_constants(const Exprs& gaps, const Exprs& constants,
                                               const Derivation& derivation) {
    const OdeSystem& problem = derivation.problem;
    for (const Expr& point : {Expr(0), Expr(1), Expr(2), Expr(-1)}) {
        auto found = attempt([&]() -> std::optional<Replacements> {
            Exprs equations;
            for (std::size_t i = 0; i < gaps.size(); ++i) {
                for (int k = 0; k < problem.order_of(problem.unknowns[i]); ++k)
                    equations.push_back(value_at(multiply_out(diff(gaps[i], problem.x, k)), problem.x, point));
            }
            auto fixed = fixed_constants(equations, constants, derivation.solver.context());
            const bool holds =
                fixed && fixed->size() == constants.size() && derivation.holds(substitute(list(gaps), *fixed));
            return holds ? fixed : std::nullopt;
        });
        if (found) return found;
    }
    return std::nullopt;
}

}  // namespace

bool conclude(Exprs values, Exprs constants, Derivation& derivation) {
    const OdeSystem& problem = derivation.problem;
    if (derivation.solutions.size() != 1) return false;
    const Expr& answer = derivation.solutions[0];
    if (values.size() == 1 && !is_explicit(answer, problem.unknowns[0])) return false;
    const Exprs final_names = derivation.solver.constants(static_cast<int>(constants.size()));
    if (!depends_on(answer, final_names)) {
        Replacements names;
        for (std::size_t k = 0; k < constants.size(); ++k) names.emplace_back(constants[k], final_names[k]);
        derivation.rename(names);
        for (Expr& value : values) value = substitute(value, names);
        constants = final_names;
    }
    if (!problem.conditions.empty() && !fit_conditions(values, constants, derivation)) return false;
    const Exprs all_constants = constants;
    std::erase_if(constants, [&](const Expr& constant) { return free_of(list(values), constant); });

    Exprs gaps = values_in(answer);
    for (std::size_t i = 0; i < gaps.size(); ++i) gaps[i] = values[i] + negate_terms(gaps[i]);
    const auto matching = constants.empty() ? Replacements{} : matching_constants(gaps, constants, derivation);
    if (!matching) return false;
    const bool is_renaming =
        std::ranges::all_of(*matching, [&](const auto& pair) { return is_among(final_names, pair.second); });
    if (is_renaming) {
        // Those that the conditions have fixed take the names that are left.
        Replacements names = *matching;
        for (const Expr& constant : all_constants) {
            if (!is_among(constants, constant)) names.emplace_back(constant, final_names[names.size()]);
        }
        derivation.rename(names);
    }
    const Expr claims = substitute(list(gaps), *matching);
    derivation.add({is_renaming ? "simplify" : "rename the constants",
                    is_renaming ? "Write the same solution in another form."
                                : "Write the constants in terms of new ones, which are just as arbitrary.",
                    is_renaming ? Exprs{} : as_choices(*matching), answer},
                   claims);
    return true;
}

}  // namespace antideriv::odes
