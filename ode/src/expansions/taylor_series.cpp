#include <algorithm>

#include "algebra/forms.hpp"
#include "cre/polynomial.hpp"
#include "expansions/exact_series.hpp"
#include "expansions/expansions.hpp"
#include "support/required.hpp"

namespace antideriv::odes {

Exprs taylor_series(const OdeSystem& system, const Expr& point, int order, Solver& solver) {
    const auto highest = system.highest_derivatives();
    if (!highest) return {};
    const Exprs states = system.states();
    Ring ring;
    ExactSeries series(ring, system.x, point);
    Exprs slopes;
    for (const Expr& state : states) {
        slopes.push_back(substitute(derivative_symbol(state, 1), *highest));
        series.append(state, ring(system.at_start(state).value_or(solver.constant(static_cast<int>(slopes.size())))));
    }
    // The equations can confirm all the wanted terms only with a few more.
    int longer = order;
    for (const Expr& y : system.unknowns) longer = std::max(longer, order + system.order_of(y) - 1);
    for (long k = 0; k <= longer; ++k) {
        for (std::size_t i = 0; i < states.size(); ++i)
            series.append(states[i], series.coefficient(slopes[i], k) / (k + 1));
    }
    Exprs values;
    Replacements checked;
    for (const Expr& y : system.unknowns) {
        Exprs terms;
        for (long k = 0; k <= longer + 1; ++k)
            terms.push_back(series.coefficient(substitute(y, *highest), k).to_expr() * pow(system.x - point, k));
        checked.emplace_back(y, sum(terms));
        values.push_back(sum(Operands(terms).first(order + 1)));
    }
    const auto holds = [&](const Expr& e) {
        return vanishes_to_order(system.along(e, checked), system.x, point, order + 1, solver.context());
    };
    if (std::ranges::all_of(system.equations, holds)) return values;
    solver.count_dropped();
    return {};
}

/// With y = known + c s^k + d s^(k+1), the first term of the equation that is not zero must give c, whatever d is.
Exprs undetermined_series(const OdeSystem& system, const Expr& point, int order, Solver& solver) {
    constexpr long deepest_shift = 8;
    if (system.unknowns.size() != 1 || !system.start) return {};
    const Expr& y = system.unknowns[0];
    const Expr s = system.x - point;
    const Expr lhs = split_quotient(rational_form(system.equations[0])).numerator;
    const Expr c = solver.fresh("c");
    const Expr d = solver.fresh("d");
    const int n = system.order_of(y);
    Exprs terms;
    Number factorial = 1;
    for (int k = 0; k < n; factorial *= ++k)
        terms.push_back(required(system.at_start(derivative_symbol(y, k))) * pow(s, k) / factorial);
    long reached = 0;
    for (long k = n; k <= std::max(order, n); ++k) {
        Ring ring;
        ExactSeries series(ring, system.x, point);
        const Expr residual = system.along(lhs, {{y, sum(terms) + c * pow(s, k) + d * pow(s, k + 1)}});
        while (reached < k + deepest_shift && series.coefficient(residual, reached).is_zero()) ++reached;
        const auto line = as_linear(series.coefficient(residual, reached).to_expr(), c);
        if (!line || !free_of(line->constant + line->slope, d)) return {};
        solver.require_nonzero(line->slope);
        terms.push_back(rational_form(-line->constant / line->slope) * pow(s, k));
    }
    if (vanishes_to_order(system.along(lhs, {{y, sum(terms)}}), system.x, point, reached + 1, solver.context()))
        return {sum(Operands(terms).first(order + 1))};
    solver.count_dropped();
    return {};
}

}  // namespace antideriv::odes
