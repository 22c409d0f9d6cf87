#include "equation/problem.hpp"

#include <fmt/core.h>

#include "algebra/periods.hpp"
#include "antideriv/algebra.hpp"
#include "cre/kernels.hpp"
#include "logic/cases.hpp"
#include "logic/conditions.hpp"

namespace antideriv::odes {
namespace {

Expr left_minus_right(const Expr& relation) {
    if (!has_items(relation)) return relation;
    if (!relation.is(Fn::equal) || has_items(relation[0]) || has_items(relation[1])) {
        reject(fmt::format("{} is not a single equation", to_string(relation)));
    }
    return relation[0] + negate_terms(relation[1]);
}

Expr checked_condition(const Expr& condition, const Ode& ode) {
    const Expr lhs = left_minus_right(condition);
    const Exprs calls = point_values(lhs, ode.y);
    bool sound = condition.is(Fn::equal) && !calls.empty();
    for (const Expr& name : symbols_of(lhs)) sound = sound && name != ode.x && !derivative_order(name, ode.y);
    for (const Expr& value : calls) {
        sound = sound && value.operands().size() == 1 && point_values(value[0], ode.y).empty() &&
                derivative_order(value, ode.y) <= max_order;
    }
    if (!sound) {
        reject(fmt::format("the condition {0} must give values at points, as {1}(0) = 1 or {1}'(0) = 2 does",
                           to_string(condition), ode.y.name()));
    }
    return lhs;
}

}  // namespace

Ode ode_of(const OdeProblem& problem) {
    if (!problem.x.is_symbol() || !problem.y.is_symbol() || problem.x == problem.y) {
        reject("the variable and the unknown must be two different symbols");
    }
    Ode ode{left_minus_right(problem.equation), problem.x, problem.y};
    ode.order = order_in(ode.lhs, ode.y);
    if (ode.order == 0) reject(fmt::format("the equation has no derivative of {}", ode.y.name()));
    if (ode.order > max_order) throw Error(Error::Cause::limit, "the order of a derivative passes the limit of 100");
    if (const Exprs calls = point_values(ode.lhs, ode.y); !calls.empty()) {
        reject(fmt::format("the equation holds {}: write the unknown as a bare symbol", to_string(calls[0])));
    }
    if (!free_of(ode.lhs, curve_parameter())) reject("%t is reserved for the parameter of solutions");
    for (const Expr& condition : problem.conditions) ode.conditions.push_back(checked_condition(condition, ode));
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

Ode with_corners(Ode ode, const Context& context) {
    // A general solution is local in x, so it may take either sign of sqrt(x^2), but it must hold for both signs of y.
    const Exprs cornered = ode.conditions.empty() ? ode.jet() : ode.variables();
    const auto with_corner = [&](const Expr& part) {
        if (!is_radical(part)) return part;
        const Expr refined = refine(part, context);
        return cases_in(refined, cornered).size() > cases_in(part, cornered).size() ? refined : part;
    };
    ode.lhs = map_bottom_up(ode.lhs, with_corner);
    return ode;
}

}  // namespace antideriv::odes
