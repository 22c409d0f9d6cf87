// From what the methods for systems find to what the user sees.
#include "systems/driver/systems.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/periods.hpp"
#include "algebra/root_sums.hpp"
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "pieces/parameter_cases.hpp"
#include "series/limit.hpp"
#include "solutions/solutions.hpp"
#include "systems/check/extent.hpp"
#include "systems/check/substitution.hpp"
#include "systems/linear/linear_systems.hpp"
#include "systems/linear/state_form.hpp"

namespace antideriv::odes {
namespace {

/// With C1, C2, ... for the constants that are in it.
Motion with_final_constants(Motion motion, const SystemSolver& solver) {
    Replacements renamed;
    for (const Expr& constant : solver.constants_in(list(motion)))
        renamed.emplace_back(constant, solver.scalar.constant(static_cast<int>(renamed.size()) + 1));
    for (Expr& value : motion) value = substitute(value, renamed);
    return motion;
}

/// Those that pass the check, the largest families first; none unless one is the general solution.
Motions general_motions(const OdeSystem& system, SystemSolver& solver) {
    const auto checked = [&](const Motions& found) {
        const auto dimension = system.is_linear() ? dimension_of(system, solver.scalar) : system.states().size();
        Motions general;
        Motions special;
        for (const Motion& motion : found) {
            const Exprs constants = solver.constants_in(list(motion));
            const Verdict verdict = in_equations(system, motion, constants, solver.scalar.context());
            if (!verdict || verdict.freedom != std::ssize(constants)) continue;
            if (constants.size() == dimension) {
                for (const Expr& condition : verdict.demands) solver.scalar.demand(condition);
                general.push_back(motion);
            } else if (verdict.extent == Extent::wide && verdict.demands.empty()) {
                special.push_back(motion);
            }
        }
        const auto claims_all = [&](const Motion& motion) {
            return solver.constants_in(list(motion)).size() == dimension;
        };
        if (general.empty() && (system.is_linear() || std::ranges::any_of(found, claims_all)))
            solver.scalar.count_dropped();
        if (general.empty()) return general;
        general.insert(general.end(), special.begin(), special.end());
        Exprs noted;
        for (const Motion& motion : general) {
            int number = 0;
            for (const Expr& constant : solver.constants_in(list(motion))) {
                const Expr& name = solver.scalar.constant(++number);
                if (!is_among(noted, constant)) solver.scalar.note(noted.emplace_back(constant), name);
            }
        }
        return general;
    };
    OdeSystem free = system;
    free.start.reset();
    return solver.solve(free, checked);
}

/// A linear function of the constants, with none of them under a rootsum.
Expr with_constants_outside(const Expr& e, Operands constants) {
    Exprs terms;
    Replacements none;
    for (const Expr& constant : constants) {
        terms.push_back(constant * diff(e, constant));
        none.emplace_back(constant, 0);
    }
    return with_root_sums_evaluated(sum(terms) + substitute(e, none));
}

/// The members of a family that seem to meet the conditions.
Motions fitted(Motion family, const OdeSystem& system, SystemSolver& solver) {
    const Context& context = solver.scalar.context();
    const Exprs constants = solver.constants_in(list(family));
    for (Expr& value : family) value = with_limits(value, system.x, system.condition_points()[0], system.x);
    Exprs equations = system.conditions_on(family, [&](const Expr& e, const Expr& point) {
        if (!is_infinite(point)) return value_at(e, system.x, point);
        const Limit found = limit(e, system.x, point, Side::left, context);
        if (!found.is_finite()) throw Error(Error::Cause::undefined, "the solution has no limit");
        return found.value;
    });
    for (Expr& e : equations) {
        if (contains(e, Fn::rootsum)) e = with_constants_outside(e, constants);
    }
    std::vector<Replacements> choices;
    if (OdeSystem{equations, system.x, constants}.is_linear()) {
        const auto values = solve_linear(equations, constants, context);
        if (!values) return {};
        choices.emplace_back();
        for (std::size_t k = 0; k < constants.size(); ++k) choices[0].emplace_back(constants[k], neat((*values)[k]));
        if (!system.start) exclude_eigenvalues(equations, constants, solver.scalar);
    } else {
        MaybeExpr rounded;
        choices = solve_in_turn(equations, constants, context, false, rounded);
    }
    Motions members;
    for (const Replacements& values : choices) {
        for (Expr& value : members.emplace_back(family)) {
            value = substitute(value, values);
            value = system.is_linear() ? collected(value, system.x) : neat(value);
        }
    }
    return members;
}

/// The members that meet the conditions. One at infinity may ask that a constant be zero.
Motions members_of(const Motion& family, const OdeSystem& system, SystemSolver& solver) {
    const auto members = attempt([&] { return std::optional(fitted(family, system, solver)); });
    if (members) return *members;
    Replacements absent;
    for (const Expr& constant : solver.constants_in(list(family))) {
        for (const Expr& value : family) {
            for (const Expr& point : system.condition_points()) {
                if (limit(diff(value, constant), system.x, point, Side::right, solver.scalar.context()).diverges())
                    absent.emplace_back(constant, 0);
            }
        }
    }
    Motion bounded = family;
    for (Expr& value : bounded) value = substitute(value, absent);
    return absent.empty() ? Motions{} : attempt([&] { return fitted(bounded, system, solver); });
}

/// A divisor such as b exp(b x) - a exp(a x) vanishes altogether for some parameters, which its first value shows.
void require_values_at_start(const Motion& motion, const OdeSystem& system, Solver& solver) {
    const auto divides = [&](const Expr& e) { return e.is_power() && looks_negative(e.exponent()) && !is_exp(e); };
    for (const Expr& power : collect(list(motion), divides)) {
        if (const MaybeExpr first = system.at_start(power.base())) solver.require_nonzero(*first);
    }
}

std::optional<Span> particular_motion(const OdeSystem& system, Sample& sample, SystemSolver& solver) {
    std::optional<Span> span;
    const auto first_that_holds = [&](const Motions& found) {
        for (const Motion& motion : found) {
            const Expr solution = as_solution(system.unknowns, with_final_constants(motion, solver));
            span = span_of(solution, system, sample, solver.scalar.context());
            if (!span) continue;
            require_values_at_start(motion, system, solver.scalar);
            return Motions{motion};
        }
        return Motions{};
    };
    if (system.start && !solver.solve(system, first_that_holds).empty()) return span;
    Exprs families;
    for (const Motion& family : general_motions(system, solver)) {
        if (!first_that_holds(attempt([&] { return members_of(family, system, solver); })).empty()) return span;
        families.push_back(as_solution(system.unknowns, with_final_constants(family, solver)));
    }
    if (!families.empty())
        solver.scalar.explain("the conditions could not be fitted to the solutions " + to_string(list(families)));
    return std::nullopt;
}

/// Whether the first solution that meets the conditions is known to stand for all: a linear system must leave no
/// unknown open, and any other needs initial values at which its slopes are smooth.
bool has_one_family(const OdeSystem& system, Solver& solver) {
    const auto highest = system.highest_derivatives();
    const Expr equations = list(system.equations);
    if (system.is_linear()) {
        if (highest) return true;
        const auto form = state_form(system, solver);
        const auto is_open = [&](const Expr& e) { return e.is(Fn::user) && free_of(equations, e); };
        return form && !contains(list(form->h), is_open);
    }
    const Exprs states = system.states();
    if (!highest || !system.start || !cases_in(equations, system.jets()).empty()) return false;
    return std::ranges::all_of(*highest, [&](const auto& slope) {
        return std::ranges::all_of(states,
                                   [&](const Expr& u) { return system.at_start(diff(slope.second, u)).has_value(); });
    });
}

}  // namespace

Ode stand_in_for(const OdeSystem& system) {
    return {list(system.equations), system.x, system.unknowns[0], static_cast<int>(system.jets().size()),
            system.conditions};
}

Answer solve_system(const OdeSystem& system, Solver& solver) {
    SystemSolver systems(solver);
    if (system.condition_points().size() > 1) solver.offer_nothing();
    if (!system.conditions.empty()) {
        Answer answer = in_each_cell(
            system.parameters(), [&](Sample& sample) { return particular_motion(system, sample, systems); },
            [&](const Expr& solution, Sample& sample) { return span_of(solution, system, sample, solver.context()); },
            solver);
        if (!answer.solutions.empty() && !attempt([&] { return has_one_family(system, solver); }))
            answer.notes.emplace_back("other solutions may meet the conditions too");
        return answer;
    }
    Answer answer;
    for (const Motion& motion : general_motions(system, systems))
        add_new(answer.solutions, as_solution(system.unknowns, with_final_constants(motion, systems)));
    return answer;
}

}  // namespace antideriv::odes
