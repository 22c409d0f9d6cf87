#include "equation/problem.hpp"

#include <algorithm>

#include "algebra/periods.hpp"
#include "antideriv/algebra.hpp"
#include "cre/kernels.hpp"
#include "equation/system.hpp"
#include "expr/node.hpp"
#include "logic/cases.hpp"
#include "logic/conditions.hpp"
#include "support/format.hpp"

namespace antideriv::odes {
namespace {

Expr left_minus_right(const Expr& relation) {
    if (!has_items(relation)) return relation;
    if (!relation.is(Fn::equal) || has_items(relation[0]) || has_items(relation[1])) {
        reject(fmt::format("{} is not a single equation", to_string(relation)));
    }
    return relation[0] + negate_terms(relation[1]);
}

Expr checked_condition(const Expr& condition, const Expr& x, const Exprs& unknowns) {
    const OdeSystem alone{{}, x, unknowns, {left_minus_right(condition)}};
    const Expr& lhs = alone.conditions[0];
    const Exprs calls = alone.point_values();
    bool sound = condition.is(Fn::equal) && !calls.empty() && free_of(lhs, x) && alone.unknowns_in(lhs).empty();
    for (const Expr& value : calls) {
        sound = sound && value.operands().size() == 1 && std::ranges::count(value.name(), '\'') <= max_order &&
                !contains(value[0], [&](const Expr& part) { return is_among(calls, part); });
    }
    if (!sound) {
        reject(fmt::format("the condition {0} must give values at points, as {1}(0) = 1 or {1}'(0) = 2 does",
                           to_string(condition), unknowns[0].name()));
    }
    return lhs;
}

void check_use_of(const Expr& y, const Expr& lhs) {
    if (order_in(lhs, y) > max_order)
        throw Error(Error::Cause::limit, "the order of a derivative passes the limit of 100");
    if (const Exprs calls = point_values(lhs, y); !calls.empty()) {
        reject(fmt::format("the equation holds {}: write the unknown as a bare symbol", to_string(calls[0])));
    }
    if (!free_of(lhs, curve_parameter())) reject("%t is reserved for the parameter of solutions");
}

}  // namespace

Ode ode_of(const OdeProblem& problem) {
    if (!problem.x.is_symbol() || !problem.y.is_symbol() || problem.x == problem.y) {
        reject("the variable and the unknown must be two different symbols");
    }
    Ode ode{left_minus_right(problem.equation), problem.x, problem.y};
    ode.order = order_in(ode.lhs, ode.y);
    if (ode.order == 0) reject(fmt::format("the equation has no derivative of {}", ode.y.name()));
    check_use_of(ode.y, ode.lhs);
    for (const Expr& condition : problem.conditions)
        ode.conditions.push_back(checked_condition(condition, ode.x, {ode.y}));
    return ode;
}

Ode prepared(Ode ode, const Context& context) {
    const Exprs variables = ode.variables();
    for (Expr& condition : ode.conditions) condition = with_assumed_equations(condition, context, variables);
    ode.lhs = cases_as_steps(with_assumed_equations(ode.lhs, context, variables));
    ode.order = order_in(ode.lhs, ode.y);
    if (ode.order == 0) reject(fmt::format("under the assumptions the equation has no derivative of {}", ode.y.name()));
    return ode;
}

OdeSystem system_of(const OdeProblem& problem, const Context& context) {
    if (!is_system(problem)) return system_of(prepared(ode_of(problem), context));
    OdeSystem system{{}, problem.x, {}};
    for (const Expr& y : problem.y.operands()) {
        if (!problem.x.is_symbol() || !y.is_symbol() || y == problem.x || is_among(system.unknowns, y))
            reject("the variable and the unknowns must be different symbols");
        system.unknowns.push_back(y);
    }
    if (!problem.equation.is(Fn::list)) reject("the equations of a system must be a list");
    for (const Expr& e : problem.equation.operands()) system.equations.push_back(left_minus_right(e));
    for (const Expr& y : system.unknowns) check_use_of(y, list(system.equations));
    Exprs variables = system.jets();
    variables.push_back(system.x);
    for (Expr& e : system.equations) e = cases_as_steps(with_assumed_equations(e, context, variables));
    if (system.states().empty()) reject("the equations have no derivative");
    for (const Expr& condition : problem.conditions) {
        system.conditions.push_back(
            with_assumed_equations(checked_condition(condition, system.x, system.unknowns), context, variables));
    }
    return with_start(std::move(system));
}

Ode with_corners(Ode ode, const Context& context) {
    // A general solution is local in x, so it may take either sign of sqrt(x^2), but it must hold for both signs of y.
    const Exprs cornered = ode.conditions.empty() ? ode.jet() : ode.variables();
    const auto with_corner = [&](const Expr& part) {
        if (!is_radical(part)) return part;
        const Expr refined = refine(part, context);
        return cases_in(refined, cornered).size() > cases_in(part, cornered).size() ? refined : part;
    };
    if (has_flag(ode.lhs, node_flag::holds_irrational)) ode.lhs = map_bottom_up(ode.lhs, with_corner);
    return ode;
}

}  // namespace antideriv::odes
