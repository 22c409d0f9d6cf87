#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "solutions/solutions.hpp"
#include "systems/nonlinear/nonlinear_systems.hpp"

namespace antideriv::odes {
namespace {

/// The equations that hold no other unknowns than these, and the rest.
std::pair<Exprs, Exprs> sorted_by(const OdeSystem& system, const Exprs& unknowns) {
    std::pair<Exprs, Exprs> parts;
    for (const Expr& e : system.equations) {
        const bool is_inside =
            std::ranges::all_of(system.unknowns_in(e), [&](const Expr& y) { return is_among(unknowns, y); });
        (is_inside ? parts.first : parts.second).push_back(e);
    }
    return parts;
}

/// y, the unknowns of the equations that differentiate it, theirs, and so on.
Exprs needed_for(const Expr& y, const OdeSystem& system) {
    Exprs needed{y};
    for (std::size_t k = 0; k < needed.size(); ++k) {
        const Expr top = derivative_symbol(needed[k], system.order_of(needed[k]));
        for (const Expr& e : system.equations) {
            for (const Expr& other : free_of(e, top) ? Exprs{} : system.unknowns_in(e)) add_new(needed, other);
        }
    }
    return needed;
}

}  // namespace

Motions at_rest(const OdeSystem& system, SystemSolver& /*solver*/) {
    Motion values;
    Replacements constant;
    for (const Expr& y : system.unknowns) {
        const MaybeExpr value = system.at_start(y);
        if (!value) return {};
        constant.emplace_back(y, values.emplace_back(*value));
    }
    const auto holds = [&](const Expr& e) { return seems_zero(system.along(e, constant)); };
    const auto is_still = [&](const Expr& state) {
        return is_among(system.unknowns, state) || system.at_start(state) == Expr(0);
    };
    return std::ranges::all_of(system.equations, holds) && std::ranges::all_of(system.states(), is_still)
               ? Motions{values}
               : Motions{};
}

Motions decoupled_chain(const OdeSystem& system, SystemSolver& solver) {
    if (system.is_linear()) return {};
    std::vector<Exprs> candidates;
    for (const Expr& e : system.equations) candidates.push_back(system.unknowns_in(e));
    for (const Expr& y : system.unknowns) candidates.push_back(needed_for(y, system));
    std::ranges::stable_sort(candidates, {}, &Exprs::size);
    for (const Exprs& unknowns : candidates) {
        const auto [inner, outer] = sorted_by(system, unknowns);
        if (unknowns.empty() || inner.size() != unknowns.size() || outer.empty()) continue;
        Motions motions;
        for (const Motion& first : solver.solve({inner, system.x, unknowns, {}, system.start})) {
            Replacements known;
            for (std::size_t i = 0; i < unknowns.size(); ++i) known.emplace_back(unknowns[i], first[i]);
            const Exprs& rest = outer;
            for (const Motion& motion : attempt([&] { return solver.solve_rest(system, known, rest); }))
                motions.push_back(motion);
        }
        return motions;
    }
    return {};
}

Motions missing_level(const OdeSystem& system, SystemSolver& solver) {
    const Expr equations = list(system.equations);
    const auto missing = std::ranges::find_if(
        system.unknowns, [&](const Expr& y) { return free_of(equations, y) && system.order_of(y) > 0; });
    if (missing == system.unknowns.end() || system.is_linear()) return {};
    const Expr& y = *missing;
    const auto place = static_cast<std::size_t>(missing - system.unknowns.begin());
    OdeSystem lower = system;
    lower.unknowns[place] = solver.scalar.fresh("v");
    Replacements lowered;
    for (int k = system.order_of(y); k > 0; --k)
        lowered.emplace_back(derivative_symbol(y, k), derivative_symbol(lower.unknowns[place], k - 1));
    for (Expr& e : lower.equations) e = substitute(e, lowered);
    if (lower.start) {
        for (auto& value : lower.start->values) value.first = substitute(value.first, lowered);
    }
    solver.scalar.note(lower.unknowns[place], derivative_symbol(y, 1));
    Motions motions;
    for (Motion motion : solver.solve(lower)) {
        const Exprs levels = solver.solve_for({derivative_symbol(y, 1) - motion[place], system.x, y}, y, system);
        if (levels.empty()) continue;
        motion[place] = levels[0];
        motions.push_back(motion);
    }
    return motions;
}

Motions eliminated_unknown(const OdeSystem& system, SystemSolver& solver) {
    constexpr std::size_t most_tries = 2;
    struct Choice {
        std::size_t equation;
        Expr y;
        Exprs values;
    };
    std::vector<Choice> choices;
    for (std::size_t i = 0; i < system.equations.size() && !system.is_linear(); ++i) {
        const Expr& e = system.equations[i];
        for (const Expr& y : system.unknowns_in(e)) {
            if (order_in(e, y) > 0 || (system.order_of(y) > 1 && !is_rational_in(e, y))) continue;
            Exprs values = attempt([&] { return isolate(e, 0, y, solver.scalar.context()); });
            if (!values.empty()) choices.push_back({i, y, std::move(values)});
        }
    }
    std::ranges::stable_sort(choices, {}, [&](const Choice& choice) {
        return std::pair(system.order_of(choice.y), list(choice.values).size());
    });
    choices.resize(std::min(choices.size(), system.unknowns.size() > 2 ? 1 : most_tries));
    for (const Choice& choice : choices) {
        Exprs others = system.equations;
        others.erase(others.begin() + static_cast<long>(choice.equation));
        Motions motions;
        for (const Expr& value : choice.values) {
            for (const Motion& motion : attempt([&] { return solver.solve_rest(system, {{choice.y, value}}, others); }))
                motions.push_back(motion);
        }
        if (motions.empty()) continue;
        solver.scalar.note(choice.y, choice.values[0]);
        return motions;
    }
    return {};
}

Motions straight_lines(const OdeSystem& system, SystemSolver& solver) {
    if (system.start || system.states() != system.unknowns) return {};
    // In the line, the unknown itself stands for the value at zero.
    Motion lines;
    Replacements on_lines;
    for (const Expr& y : system.unknowns) {
        const Expr slope = solver.new_constant();
        on_lines.insert(on_lines.end(),
                        {{y, lines.emplace_back(slope * system.x + y)}, {derivative_symbol(y, 1), slope}});
    }
    Exprs equations;
    for (const Expr& e : system.equations) {
        const MaybeExpr left = without(substitute(e, on_lines), system.x, Exprs{system.x});
        if (!left) return {};
        equations.push_back(*left);
    }
    MaybeExpr rounded;
    Motions motions;
    for (const Replacements& values :
         solve_in_turn(equations, system.unknowns, solver.scalar.context(), false, rounded)) {
        if (values.size() != lines.size()) continue;
        for (Expr& line : motions.emplace_back(lines)) line = substitute(line, values);
    }
    return motions;
}

}  // namespace antideriv::odes
