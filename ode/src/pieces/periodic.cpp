// With x = n P + t, where P is the period and 0 <= t < P, the forcing is a polynomial in n. The equation is solved
// over one period from symbolic values, and those are the polynomials in n with which each period leads into the next.
#include "algebra/forms.hpp"
#include "algebra/periods.hpp"
#include "antideriv/algebra.hpp"
#include "cells/cells.hpp"
#include "check/course.hpp"
#include "cre/polynomial.hpp"
#include "pieces/pieces.hpp"
#include "real_line/interval.hpp"

namespace antideriv::odes {
namespace {

constexpr std::size_t most_breaks_in_a_period = 12;
constexpr int highest_degree_in_turns = 6;

/// 0, the breaks of the cases inside the period, and the period.
std::optional<Exprs> breaks_in_period(const Expr& forcing, const Expr& x, const Expr& period, const Context& context) {
    const Breaks breaks = find_breaks(list(cases_in(forcing, Exprs{x})), x, context);
    const Placement placement = place_breaks(breaks, 0, period, context);
    if (!breaks.unlocated.empty() || !placement.doubtful.empty() || placement.inside.size() > most_breaks_in_a_period)
        return std::nullopt;
    Exprs points = placement.inside;
    points.insert(points.begin(), 0);
    points.push_back(period);
    return points;
}

/// The values at the start of the n-th period, given those at its end as linear functions of them.
std::optional<Replacements> recurring_values(const Exprs& starts, const Exprs& ends, const Expr& n, int degree,
                                             Solver& solver) {
    Exprs unknowns;
    Replacements values;
    for (const Expr& start : starts) {
        Expr polynomial = 0;
        for (int k = 0; k <= degree; ++k) polynomial += unknowns.emplace_back(solver.fresh("a")) * pow(n, k);
        values.emplace_back(start, polynomial);
    }
    Exprs equations;
    for (std::size_t i = 0; i < starts.size(); ++i) {
        const Expr gap = substitute(ends[i], values) - substitute(values[i].second, n, n + 1);
        const auto coefficients = polynomial_coefficients(gap, n, degree + highest_degree_in_turns);
        if (!coefficients) return std::nullopt;
        equations.insert(equations.end(), coefficients->begin(), coefficients->end());
    }
    const auto solved = solve_linear(equations, unknowns, solver.context());
    if (!solved) return std::nullopt;
    Replacements zeros;
    for (const Expr& unknown : unknowns) zeros.emplace_back(unknown, 0);
    Replacements found;
    for (std::size_t i = 0; i < unknowns.size(); ++i)
        found.emplace_back(unknowns[i], neat(substitute((*solved)[i], zeros)));
    for (auto& [start, value] : values) value = substitute(value, found);
    return values;
}

}  // namespace

MaybeExpr periodic_response(const Ode& ode, Solver& solver) {
    const Expr& x = ode.x;
    const auto forced = with_switched_forcing(ode);
    if (!forced || !free_of(forced->homogeneous, x)) return {};
    const MaybeExpr period = common_period(forced->forcing, x);
    if (!period) return {};
    const Expr n = solver.fresh("n");
    const Expr forcing = shifted(forced->forcing, x, *period, n);
    const auto in_turns = polynomial_coefficients(forcing, n, highest_degree_in_turns);
    const auto points = in_turns ? breaks_in_period(forcing, x, *period, solver.context()) : std::nullopt;
    if (!points) return {};

    const auto forced_by = [&](const Expr& f) {
        return Ode{forced->homogeneous + negate_terms(f), x, ode.y, ode.order};
    };
    Exprs starts;
    for (int k = 0; k < ode.order; ++k) starts.push_back(solver.fresh("u"));
    // The order of the breaks is proved, so any values of their parameters show the cases between them.
    const Cover cover = cover_cells(symbols_of(list(*points)), {}, solver.context());
    Sample sample(cover.points.empty() ? Replacements{} : cover.points[0]);
    Exprs parts;
    Expr previous = 0;
    for (std::size_t k = 0; k + 1 < points->size(); ++k) {
        const Expr& point = (*points)[k];
        Exprs edges;
        const Expr piece = in_cell(forcing, {{x, sample.value((4 * point + 3 * (*points)[k + 1]) / 7)}}, sample, edges);
        if (!cases_in(piece, Exprs{x}).empty() || !sample.watched().empty()) return {};
        const Expr change = neat(piece + negate_terms(std::exchange(previous, piece)));
        const MaybeExpr part = response(forced_by(change), {point, k == 0 ? starts : Exprs(ode.order)}, solver);
        if (!part) return {};
        parts.push_back(*part);
    }
    Exprs ends;
    for (int k = 0; k < ode.order; ++k) ends.push_back(moved(diff(sum(parts), x, k), x, *period));
    // Resonance raises the degree.
    std::optional<Replacements> values;
    for (int extra = 0; !values && extra <= ode.order; ++extra)
        values = recurring_values(starts, ends, n, std::max(static_cast<int>(in_turns->size()) - 1, 0) + extra, solver);
    if (!values) return {};

    parts[0] = neat(substitute(parts[0], *values));
    for (std::size_t k = 1; k < parts.size(); ++k) parts[k] *= call(Fn::unit_step, {x - (*points)[k]});
    return substitute(moved(sum(parts), x, x - n * *period), n, call(Fn::floor, {x / *period}));
}

Exprs periodic_forcing(const Ode& ode, Solver& solver) {
    const auto forced = with_switched_forcing(ode);
    // A quadrature mostly writes it better, and else comes back here.
    if (!forced || (ode.order == 1 && free_of(ode.lhs, ode.y))) return {};
    const MaybeExpr particular = periodic_response(ode, solver);
    if (!particular) return {};
    const Exprs homogeneous = solver.solve({forced->homogeneous, ode.x, ode.y, ode.order});
    if (homogeneous.empty()) return {};
    return {equation(ode.y, homogeneous[0][1] + *particular)};
}

}  // namespace antideriv::odes
