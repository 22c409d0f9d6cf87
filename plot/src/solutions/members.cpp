#include "solutions/members.hpp"

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "equation/equation.hpp"
#include "sampling/evaluator.hpp"
#include "sampling/parameters.hpp"
#include "sampling/strokes.hpp"

namespace antideriv::plot {
namespace {

constexpr std::size_t most_members = 4;
constexpr long work_for_a_formula = 5'000'000;

/// Values for n constants: each alone, and then mixed. A system has a curve for each unknown, and so shows one mixture.
std::vector<std::vector<int>> simple_tuples(std::size_t n, bool is_system) {
    std::vector<std::vector<int>> tuples;
    for (std::size_t k = 0; k < std::min(n, most_members) && n > 1 && !is_system; ++k) tuples.emplace_back(n, 0)[k] = 1;
    for (const int last : {1, -1, 2, -2}) tuples.emplace_back(n, 1).back() = last;
    return tuples;
}

Replacements paired(const Exprs& names, const std::vector<int>& values) {
    Replacements pairs;
    for (std::size_t i = 0; i < names.size(); ++i) pairs.emplace_back(names[i], values[i]);
    return pairs;
}

/// Empty if a formula is nowhere real, or is too slow.
Members members_for(const Study& study, const Exprs& formulas, const Replacements& constants) {
    return attempt(work_for_a_formula, [&] {
        Members members;
        for (std::size_t i = 0; i < formulas.size(); ++i) {
            const Expr formula = substitute(formulas[i], constants);
            Graph graph = graph_of(formula, study.dynamics.x);
            graph.domain = study.interval;
            Range near = graph.landmarks.natural_range();
            if (!overlap(near, graph.domain).is_wide())
                near = around(graph.domain.nearest_to(near.middle()), near.width());
            if (support_of(graph, near).is_empty()) return Members{};
            const std::string label = to_string(equation(study.dynamics.unknowns[i], formula));
            members.push_back(
                {(study.is_series ? "series " : "") + (constants.empty() ? label : listed(constants) + ":  " + label),
                 graph, study.is_series ? Look::dashed : Look::bold});
        }
        return members;
    });
}

/// The solution itself, or the branches of an implicit one that no numerical steps could stand in for.
Exprs explicit_forms(const Study& study, const Expr& solution) {
    const Expr& y = study.dynamics.unknowns[0];
    if (!solution.is(Fn::equal) || odes::is_explicit(solution, y) || study.has_conditions()) return {solution};
    Exprs branches;
    const auto solved = attempt(work_for_a_formula, [&] { return std::optional(solve(solution, y)); });
    for (const Root& root : solved.value_or(Solutions{}).roots) branches.push_back(equation(y, root.value));
    return branches;
}

Strokes parametric_curve(const Expr& solution, const Window& window) {
    const Evaluator x(solution[0][1], {odes::curve_parameter()});
    const Evaluator y(solution[1][1], {odes::curve_parameter()});
    const auto path = [&](double s) { return Point{x.at({std::sinh(s)}), y.at({std::sinh(s)})}; };
    return strokes_along(path, around(0, 6), 200, {0}, window);
}

}  // namespace

Members single_solutions(const Study& study) {
    Members members;
    for (const Expr& solution : study.solutions) {
        if (!study.constants_in(solution).empty() || members.size() >= most_members) continue;
        for (const Expr& form : explicit_forms(study, solution)) {
            const auto formulas = study.formulas_in(form);
            for (Member& member : formulas ? members_for(study, *formulas, {}) : Members{})
                members.push_back(std::move(member));
        }
    }
    return members;
}

Members family_members(const Study& study) {
    const bool is_system = study.dynamics.unknowns.size() > 1;
    Members members;
    for (const Expr& solution : study.solutions) {
        const Exprs constants = study.constants_in(solution);
        const auto formulas = study.formulas_in(solution);
        if (constants.empty() || !formulas) continue;
        for (const auto& tuple : simple_tuples(constants.size(), is_system)) {
            for (Member& member : members_for(study, *formulas, paired(constants, tuple)))
                members.push_back(std::move(member));
            if (members.size() >= (is_system ? 1 : most_members)) return members;
        }
    }
    return members;
}

Strokes family_curves(const Study& study, const Window& window) {
    const auto families =
        std::ranges::count_if(study.solutions, [&](const Expr& e) { return !study.constants_in(e).empty(); });
    Strokes curves;
    for (const Expr& solution : study.solutions) {
        const Exprs constants = study.constants_in(solution);
        const auto formulas = study.formulas_in(solution);
        if (constants.size() != 1 || part_without_value(solution) || !(formulas || odes::is_parametric(solution)))
            continue;
        for (int halves = -6; halves <= 6; halves += families > 1 ? 3 : 1) {
            const Strokes strokes = attempt(work_for_a_formula, [&] {
                const Expr member = substitute(solution, constants[0], rational(halves, 2));
                return formulas ? strokes_of(graph_of(member[1], study.dynamics.x), window)
                                : parametric_curve(member, window);
            });
            curves.insert(curves.end(), strokes.begin(), strokes.end());
        }
    }
    return curves;
}

std::vector<NamedStart> starts_for(const Study& study) {
    const odes::Dynamics& dynamics = study.dynamics;
    if (dynamics.flows.empty() || (study.has_conditions() && !study.start)) return {};
    if (study.start) return {{*study.start, ""}};
    const bool is_system = dynamics.unknowns.size() > 1;
    std::vector<NamedStart> starts;
    for (int x = 0; x < 3 && starts.empty(); ++x) {
        Exprs names;
        for (const Expr& state : dynamics.states) names.push_back(user_call(state.name(), Exprs{x}));
        for (const auto& tuple : simple_tuples(names.size(), is_system)) {
            const Start start{1.0 * x, {tuple.begin(), tuple.end()}};
            if (starts.size() < (is_system ? 1 : most_members) &&
                Track(dynamics.flows[0], start, around(x, 0.01)).extent().is_wide())
                starts.push_back({start, listed(paired(names, tuple))});
        }
    }
    return starts;
}

Members stepped_solutions(const Study& study, Range range, bool& is_cut_short) {
    Members members;
    for (const auto& [start, name] : starts_for(study)) {
        for (const odes::FirstOrderForm& flow : study.dynamics.flows) {
            const Track track(flow, start, range);
            is_cut_short = is_cut_short || track.is_cut_short();
            for (std::size_t i = 0; i < flow.values.size() && track.extent().is_wide(); ++i) {
                const std::string label = to_string(study.dynamics.unknowns[i]) + " by numerical steps";
                members.push_back({name.empty() ? label : label + " from " + name, track.graph(i)});
            }
            if (members.size() >= most_members) return members;
        }
    }
    return members;
}

}  // namespace antideriv::plot
