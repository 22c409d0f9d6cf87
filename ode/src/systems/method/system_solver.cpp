#include "systems/method/system_solver.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

/// The initial values of `meaning` and its derivatives, along the system.
std::optional<InitialValues> initial_values_of(Expr meaning, int order, const OdeSystem& system) {
    if (!system.start) return std::nullopt;
    InitialValues initial{system.start->point, {}};
    std::optional<Replacements> highest;
    for (int k = 0; k < order; ++k) {
        if (k > 0) meaning = system.total_derivative(meaning);
        MaybeExpr value = system.at_start(meaning);
        if (!value && !highest) highest = system.highest_derivatives();
        if (!value && highest) value = system.at_start(meaning = substitute(meaning, *highest));
        if (!value) return std::nullopt;
        initial.values.push_back(*value);
    }
    return initial;
}

}  // namespace

Motions SystemSolver::solve(const OdeSystem& system, FunctionRef<Motions(const Motions&)> keep) {
    for (const SystemMethod& method : system_methods()) {
        Motions kept;
        const auto solved = scalar.step(method.name, list(system.equations), system.x, [&]() -> MaybeExpr {
            const Motions found = attempt(method.work, [&] { return method.apply(system, *this); });
            if (!found.empty()) kept = keep(found);
            Exprs solutions;
            for (const Motion& motion : kept) solutions.push_back(as_solution(system.unknowns, motion));
            return solutions.empty() ? std::nullopt : MaybeExpr(list(solutions));
        });
        if (solved) return kept;
    }
    return {};
}

Motions SystemSolver::solve(const OdeSystem& system) {
    if (system.unknowns.empty()) return {{}};
    if (system.unknowns.size() > 1 || system.equations.size() != 1)
        return solve(system, [](const Motions& found) { return found; });
    const Expr& y = system.unknowns[0];
    const Ode ode{system.equations[0], system.x, y, system.order_of(y)};
    Motions motions;
    for (const Expr& value : ode.order == 0 ? isolate(ode.lhs, 0, y, scalar.context()) : solve_for(ode, y, system))
        motions.push_back({value});
    return motions;
}

Motions SystemSolver::solve_rest(const OdeSystem& system, const Replacements& known, Operands equations) {
    OdeSystem rest{{}, system.x, system.unknowns, {}, system.start};
    std::erase_if(rest.unknowns, [&](const Expr& y) {
        return std::ranges::any_of(known, [&](const auto& pair) { return pair.first == y; });
    });
    for (const Expr& e : equations) {
        if (const Expr left = neat(system.along(e, known)); !left.is_zero()) rest.equations.push_back(left);
    }
    // The orders may have risen.
    for (const Expr& state : rest.start ? rest.states() : Exprs{}) {
        if (!rest.start || rest.at_start(state)) continue;
        const Expr y = rest.unknowns_in(state)[0];
        const auto initial = initial_values_of(y, derivative_order(state, y).value_or(0) + 1, system);
        if (!initial) return {};
        rest.start->values.emplace_back(state, initial->values.back());
    }
    Motions motions;
    for (const Motion& others : solve(rest)) {
        Replacements values;
        for (std::size_t i = 0; i < others.size(); ++i) values.emplace_back(rest.unknowns[i], others[i]);
        const Motion motion = attempt([&] {
            Motion all;
            for (const Expr& y : system.unknowns) {
                const Expr value = system.along(substitute(y, known), values);
                all.push_back(is_among(rest.unknowns, y) || values.empty() ? value : neat(value));
            }
            return all;
        });
        if (!motion.empty()) motions.push_back(motion);
    }
    return motions;
}

Exprs SystemSolver::solve(const Ode& ode, const std::optional<InitialValues>& initial) {
    Replacements renamed;
    for (const Expr& constant : scalar.constants(ode.order)) renamed.emplace_back(constant, new_constant());
    Exprs values;
    const Exprs solutions = scalar.solve(initial ? with_initial_values(ode, *initial) : ode);
    for (const Expr& solution : solutions) {
        if (is_explicit(solution, ode.y)) values.push_back(substitute(solution[1], renamed));
    }
    if (ode.x != scalar.problem().x && !solutions.empty() && constants_in(ode.lhs).empty())
        scalar.explain("no explicit solution was found; the orbits satisfy " + to_string(solutions[0]));
    return values;
}

Exprs SystemSolver::solve_for(const Ode& ode, const Expr& meaning, const OdeSystem& system) {
    const auto initial = initial_values_of(meaning, ode.order, system);
    return system.start && !initial ? Exprs{} : solve(ode, initial);
}

Expr SystemSolver::new_constant() {
    // Equations that hold these get solved, so they cannot be the solver's own. A step frees the names that it took.
    for (std::size_t number = constants_.size() + 1;; ++number) {
        const Expr name = symbol("K" + std::to_string(number));
        const Ode& problem = scalar.problem();
        if (!is_among(constants_, name) && free_of(list(Exprs{problem.lhs, list(problem.conditions)}), name) &&
            order_in(problem.lhs, name) == 0)
            return constants_.emplace_back(name);
    }
}

Exprs SystemSolver::constants_in(const Expr& e) const {
    Exprs present = constants_;
    std::erase_if(present, [&](const Expr& constant) { return free_of(e, constant); });
    return present;
}

}  // namespace antideriv::odes
