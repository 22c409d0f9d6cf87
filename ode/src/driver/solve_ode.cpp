// The entry point: closed forms or series, and values at a point.

#include "antideriv/ode.hpp"
#include "context/budget.hpp"
#include "context/guarded.hpp"
#include "driver/point_value.hpp"
#include "equation/problem.hpp"
#include "expansions/expansions.hpp"
#include "logic/conditions.hpp"
#include "pieces/eigenvalues.hpp"
#include "pieces/impulses.hpp"
#include "pieces/pieces.hpp"
#include "support/format.hpp"
#include "systems/driver/systems.hpp"
#include "textbook/textbook.hpp"
#include "user_methods/user_methods.hpp"

namespace antideriv::odes {
namespace {

constexpr int longest_series = 200;

Result one_equation(const Ode& plain, const Context& context, bool with_steps) {
    const auto solved = [&](const Ode& ode) {
        Solver solver(ode, context);
        Result result = solver.result(solve_across_breaks(ode, solver), with_steps);
        report_faulty_method(ode, solver, result);
        return result;
    };
    const Ode cornered = with_corners(plain, context);
    Result result = solved(cornered);
    if (!plain.conditions.empty()) add_eigenfunctions(result, cornered, context);
    if (result.answer || !plain.conditions.empty() || cornered.lhs == plain.lhs) return result;
    result = solved(plain);
    if (result.answer) result.notes.emplace_back("the solutions may hold for only one sign of u in a root of u^2");
    return result;
}

Result closed_forms(const OdeSystem& system, const Context& context, bool with_steps) {
    if (contains(list(system.equations), Fn::dirac_delta)) {
        const auto smoothed = attempt([&] { return without_impulses(system, context); });
        if (!smoothed) {
            return {.message =
                        "an impulse must have a linear argument and a factor that is free of the unknowns, "
                        "and cause jumps only below the order of the equation"};
        }
        Result result = closed_forms(smoothed->system, smoothed->context, with_steps);
        if (!result.answer) return result;
        result.answer = smoothed->restored(*result.answer);
        for (const Expr& condition : conjuncts(simplify_condition(all_of(smoothed->conditions), context)))
            result.conditions.push_back(condition);
        if (smoothed->touches_a_condition) {
            result.notes.emplace_back(system.start ? "the initial values are those just before the impulse"
                                                   : "a condition at an impulse holds just outside it");
        }
        return result;
    }
    if (system.unknowns.size() == 1 && system.equations.size() == 1) {
        const Expr& y = system.unknowns[0];
        return one_equation({system.equations[0], system.x, y, system.order_of(y), system.conditions}, context,
                            with_steps);
    }
    const Ode stand_in = stand_in_for(system);
    Solver solver(stand_in, context);
    return solver.result(solve_system(system, solver), with_steps);
}

/// The point of the conditions; without any, the one that was asked for, or zero.
Expr centre_of_series(const OdeSystem& system, const OdeOptions& options) {
    if (options.series < 0 || options.series > longest_series)
        reject(fmt::format("the order of a series must be from 0 to {}", longest_series));
    const Exprs points = system.condition_points();
    if (points.size() > 1) reject("a series needs all its conditions at one point");
    Expr centre = points.empty() ? options.at.value_or(0) : points[0];
    if (is_infinite(centre) || !free_of(centre, system.x) || !system.unknowns_in(centre).empty())
        reject(fmt::format("{} cannot be the centre of a series", to_string(centre)));
    return centre;
}

}  // namespace
}  // namespace antideriv::odes

namespace antideriv {

Result solve_ode(const OdeProblem& problem, const Context& context, const OdeOptions& options) {
    using namespace odes;
    const OdeSystem system = system_of(problem, context);
    const Expr centre = options.series ? centre_of_series(system, options) : 0;
    const MaybeExpr point = options.series && system.conditions.empty() ? std::nullopt : options.at;
    if (point) require_numeric_data(system, *point, options.digits);
    return guarded(context, [&] {
        if (options.series) {
            const Ode stand_in = stand_in_for(system);
            Solver solver(stand_in, context);
            const Result series =
                solver.result(series_solution(system, centre, *options.series, solver), options.steps);
            return point ? with_point_value(series, system, *point, options.digits, context) : series;
        }
        const auto worked_out = [&](Result result) {
            if (!options.steps || !result.answer) return result;
            std::vector<Step> steps = textbook_steps(problem.equation, system, *result.answer, context);
            if (!steps.empty()) result.steps = std::move(steps);
            return result;
        };
        if (!point) return worked_out(closed_forms(system, context, options.steps));
        const auto formula = attempt(system.start ? optional_formula_work : ample_work,
                                     [&] { return std::optional(closed_forms(system, context, options.steps)); });
        return worked_out(with_point_value(formula.value_or(Result{}), system, *point, options.digits, context));
    });
}

}  // namespace antideriv
