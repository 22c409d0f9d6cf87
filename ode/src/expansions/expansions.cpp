#include "expansions/expansions.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "antideriv/algebra.hpp"
#include "check/residual.hpp"
#include "check/sample.hpp"
#include "context/budget.hpp"
#include "numeric/arb.hpp"
#include "series/limit.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

/// A condition on the k-th derivative needs the terms up to order k.
int order_of_conditions(const OdeSystem& system) {
    int order = 0;
    for (const Expr& value : system.point_values()) {
        for (const Expr& y : system.unknowns) order = std::max(order, derivative_order(value, y).value_or(0));
    }
    return order;
}

/// The members of a family that meet conditions at its centre. A constant whose part has no limit there is zero.
/// `may_lack_members` is set if that limit may exist for some values of the parameters.
Exprs fitted_series(Exprs values, const OdeSystem& system, const Expr& point, Solver& solver, bool& may_lack_members) {
    const Expr& x = system.x;
    const Exprs constants = solver.constants(static_cast<int>(system.states().size()));
    const auto conditions_for = [&](const Exprs& formulas) {
        return attempt([&] {
            return system.conditions_on(formulas, [&](const Expr& e, const Expr& /*place*/) {
                const Limit found = limit(e, x, point, Side::right, solver.context());
                if (!found.is_finite()) throw Error(Error::Cause::undefined, "a series has no value at its centre");
                return found.value;
            });
        });
    };
    for (const Expr& constant : constants) {
        Exprs part;
        for (const Expr& value : values) part.push_back(diff(value, constant));
        if (!conditions_for(part).empty()) continue;
        const auto has_open_exponent = [&](const Expr& e) {
            return e.is_power() && !free_of(e.base(), x) && !is_constant(e.exponent());
        };
        may_lack_members = may_lack_members || contains(list(part), has_open_exponent);
        for (Expr& value : values) value = substitute(value, constant, 0);
    }
    const Exprs equations = conditions_for(values);
    const bool is_linear = !equations.empty() && OdeSystem{equations, x, constants}.is_linear();
    const auto chosen = is_linear ? solve_linear(equations, constants, solver.context()) : std::nullopt;
    if (!chosen) {
        solver.explain("the conditions could not be fitted to the series " + to_string(list(values)));
        return {};
    }
    Replacements fitting;
    for (std::size_t k = 0; k < constants.size(); ++k) fitting.emplace_back(constants[k], (*chosen)[k]);
    Expr member = renumbered(substitute(list(values), fitting), constants);
    // Powers of x - point stay whole.
    const Expr s = dummy_symbol({member});
    const auto by_powers = [&](const Expr& value) {
        return substitute(collected(substitute(value, x, point + s), s), s, x - point);
    };
    if (!depends_on(member, constants)) member = map_operands(member, by_powers);
    return {member.operands().begin(), member.operands().end()};
}

}  // namespace

Answer series_solution(const OdeSystem& system, const Expr& point, int order, Solver& solver) {
    solver.offer_nothing();
    using Method = Exprs (*)(const OdeSystem&, const Expr&, int, Solver&);
    std::pair<std::string_view, Method> methods[] = {{"Frobenius series", frobenius_series},
                                                     {"Taylor series", taylor_series},
                                                     {"undetermined series", undetermined_series}};
    if (system.start) std::swap(methods[0], methods[1]);
    const Expr lhs = system.unknowns.size() == 1 ? system.equations[0] : list(system.equations);
    for (const auto& method : methods) {
        const bool is_fitted =
            method.second != frobenius_series && system.start && system.conditions.size() == system.states().size();
        const int reached = is_fitted ? order : std::max(order, order_of_conditions(system));
        bool may_lack_members = false;
        const MaybeExpr solutions = solver.step(method.first, lhs, system.x, [&]() -> MaybeExpr {
            Exprs values = method.second(system, point, reached, solver);
            if (!values.empty() && !system.conditions.empty() && !is_fitted)
                values = fitted_series(values, system, point, solver, may_lack_members);
            if (values.empty()) return std::nullopt;
            const Expr solution = as_solution(system.unknowns, values);
            return values.size() == 1 ? solution : list(Exprs{solution});
        });
        if (!solutions) continue;
        Answer answer{{(*solutions)[0]}};
        answer.notes.push_back("a series about " + to_string(equation(system.x, point)) + ", right to order " +
                               std::to_string(reached));
        if (may_lack_members)
            answer.notes.emplace_back("for some values of the parameters, further series may meet the conditions");
        return answer;
    }
    solver.explain("no series about " + to_string(equation(system.x, point)) +
                   " was found: the equation is singular there, or not linear in its highest derivative");
    return {};
}

/// From the distance ε to ε², a term of the order falls by ε^exponent, and one of the order before by 1/ε less.
bool vanishes_to_order(const Expr& e, const Expr& x, const Expr& point, const Expr& exponent, const Context& context) {
    constexpr int turns = 2;
    if (e.is_zero()) return true;
    const Expr s = dummy_symbol({e});
    const Expr near = substitute(e, x, point + s);
    const Exprs inputs = sampled_inputs(list(Exprs{near, exponent}));
    Program program(inputs, {.snap_to_real_axis = true});
    const Program::Slot slot = program.add(near);
    for (int turn = 0; turn < (inputs.size() > 1 ? turns : 1); ++turn) {
        SamplePoint sample{turn};
        if (!sample.respect(context, symbols_of(e))) return false;
        Replacements numbers;
        for (const Expr& name : symbols_of(exponent)) numbers.emplace_back(name, sample.value(name));
        const double power = evaluate(substitute(exponent, numbers)).real();
        const long terms = std::lround(std::abs(power)) + 8;
        const long bits = 64 + 4 * terms;
        const auto value_at_distance = [&](long closeness) {
            SamplePoint there = sample;
            there.fixed.emplace_back(s, Number(2).pow(-closeness));
            program.run(there.balls(inputs, 4 * terms * bits), 4 * terms * bits);
            return program[slot];
        };
        Ball bound = size_of(value_at_distance(bits));
        acb_mul_2exp_si(raw(bound), raw(bound), -std::lround(static_cast<double>(bits) * (power - 0.5)));
        const Ball closer = value_at_distance(2 * bits);
        if (!bound.is_finite() || !closer.is_finite() || (!closer.contains_zero() && !is_below(size_of(closer), bound)))
            return false;
    }
    return true;
}

}  // namespace antideriv::odes
