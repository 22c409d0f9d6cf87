// A linear equation whose forcing is switched at a few points.
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/periods.hpp"
#include "cre/polynomial.hpp"
#include "logic/assumptions.hpp"
#include "pieces/pieces.hpp"
#include "real_line/interval.hpp"

namespace antideriv::odes {
namespace {

/// A forcing with a symbol for unit_step(x - b) at each threshold b.
struct Switchboard {
    Expr forcing;
    Replacements switches = {};

    /// With the first so many switches on.
    Expr with_first(std::size_t count) const {
        Replacements states;
        for (const auto& [threshold, name] : switches) states.emplace_back(name, states.size() < count ? 1 : 0);
        return substitute(forcing, states);
    }
};

Switchboard switchboard_of(const Expr& forcing, const Expr& x, Solver& solver) {
    Switchboard board{0};
    board.forcing = map_bottom_up(forcing, [&](const Expr& part) {
        if (!is_defined_by_cases(part) || is_staircase(part)) return part;
        const auto line = as_linear(part[0], x);
        const auto is_inner = [&](const auto& known) { return !free_of(part, known.second); };
        if (!line || std::any_of(board.switches.begin(), board.switches.end(), is_inner)) return part;
        const Sign slope = sign_of(line->slope, solver.context());
        if (slope != Sign::positive && slope != Sign::negative) return part;
        const Expr threshold = multiply_out(-line->constant / line->slope);
        auto found = std::find_if(board.switches.begin(), board.switches.end(),
                                  [&](const auto& known) { return known.first == threshold; });
        if (found == board.switches.end()) found = board.switches.emplace(found, threshold, solver.fresh("step"));
        const Expr step = slope == Sign::positive ? found->second : 1 - found->second;
        return part.is(Fn::unit_step) ? step : (2 * step - 1) * (part.is(Fn::abs) ? part[0] : 1);
    });
    return board;
}

/// (1 - cos(x))/9 for 1/9 - cos(x)/9.
Expr with_content_outside(const Expr& e) {
    Number content = 0;
    for (const Expr& term : terms_of(e)) content = gcd(content, numeric_factor(term));
    return e.is_sum() ? content * distribute(1 / content, e) : e;
}

/// Puts the thresholds in rising order. Where that is not known, it must not matter.
bool put_in_order(Switchboard& board, const Context& context) {
    Replacements& switches = board.switches;
    for (auto later = switches.begin(); later != switches.end(); ++later) {
        for (auto earlier = switches.begin(); earlier != later; ++earlier) {
            if (compare_points(earlier->first, later->first, context) == 1) std::iter_swap(earlier, later);
        }
    }
    for (auto later = switches.begin(); later != switches.end(); ++later) {
        for (auto earlier = switches.begin(); earlier != later; ++earlier) {
            if (compare_points(earlier->first, later->first, context).value_or(1) == 1 &&
                !free_of(diff(board.forcing, earlier->second), later->second)) {
                return false;
            }
        }
    }
    return true;
}

}  // namespace

std::optional<ForcedEquation> with_switched_forcing(const Ode& ode) {
    if (cases_in(ode.lhs, Exprs{ode.x}).empty() || !ode.is_linear()) return std::nullopt;
    ForcedEquation forced{0, 0};
    Replacements at_rest;
    for (const Expr& derivative : ode.jet()) {
        forced.homogeneous += diff(ode.lhs, derivative) * derivative;
        at_rest.emplace_back(derivative, 0);
    }
    forced.forcing = negate_terms(substitute(ode.lhs, at_rest));
    return cases_in(forced.homogeneous, Exprs{ode.x}).empty() ? std::optional(forced) : std::nullopt;
}

bool has_autonomous_operator(const Ode& ode) {
    const Exprs jet = ode.jet();
    return std::all_of(jet.begin(), jet.end(), [&](const Expr& u) { return free_of(diff(ode.lhs, u), ode.x); });
}

Ode seen_from(const Ode& ode, const InitialValues& initial, int direction) {
    Ode seen = ode;
    InitialValues start{0, initial.values};
    Replacements turned;
    for (int k = 1; k <= ode.order; k += 2) {
        turned.emplace_back(ode.derivative(k), direction * ode.derivative(k));
        if (k < ode.order) start.values[k] *= direction;
    }
    seen.lhs = moved(substitute(ode.lhs, turned), ode.x, initial.point + direction * ode.x);
    return with_initial_values(seen, start);
}

MaybeExpr response(const Ode& ode, const InitialValues& initial, Solver& solver) {
    const bool may_shift = has_autonomous_operator(ode);
    const Exprs found = solver.solve(may_shift ? seen_from(ode, initial, 1) : with_initial_values(ode, initial));
    if (found.empty() || !is_explicit(found.back(), ode.y) || depends_on(found.back(), solver.constants(ode.order)))
        return std::nullopt;
    return may_shift ? moved(found.back()[1], ode.x, ode.x - initial.point) : found.back()[1];
}

Exprs superposed_steps(const Ode& ode, Solver& solver) {
    const Expr& x = ode.x;
    const auto forced = with_switched_forcing(ode);
    // One quadrature writes x |x| / 2 better.
    const bool is_quadrature = ode.order == 1 && free_of(ode.lhs, ode.y) && !contains(ode.lhs, Fn::unit_step);
    if (!forced || is_quadrature) return {};
    Switchboard board = switchboard_of(forced->forcing, x, solver);
    const Exprs left = cases_in(board.forcing, Exprs{x});
    if (board.switches.empty() || !put_in_order(board, solver.context()) ||
        !std::all_of(left.begin(), left.end(), [&](const Expr& part) { return recurs(part, x); })) {
        return {};
    }
    const auto forced_by = [&](const Expr& f) {
        return Ode{forced->homogeneous + negate_terms(f), x, ode.y, ode.order};
    };
    const Exprs before = solver.solve(forced_by(board.with_first(0)));
    if (before.empty() || !is_explicit(before[0], ode.y)) return {};
    Expr y = before[0][1];
    for (std::size_t k = 0; k < board.switches.size(); ++k) {
        const Expr& threshold = board.switches[k].first;
        const Expr change = neat(board.with_first(k + 1) + negate_terms(board.with_first(k)));
        if (change.is_zero()) continue;
        const MaybeExpr added = response(forced_by(change), {threshold, Exprs(ode.order)}, solver);
        if (!added) return {};
        y += call(Fn::unit_step, {x + negate_terms(threshold)}) * with_content_outside(*added);
    }
    return {equation(ode.y, y)};
}

}  // namespace antideriv::odes
