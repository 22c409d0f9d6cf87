#include "definite/quadrature/pieces/pieces.hpp"

#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

bool is_stair(const Expr& e) { return is_in(e, Family::rounding); }

/// The integrand with the cases that hold at a point of no special value inside.
Expr in_its_cases(const Definite& piece) {
    constexpr long precision = 192;
    const Expr generic_share = rational(4142, 10'007);
    const Expr inside = infinite_sign(piece.low) != 0    ? piece.high - generic_share
                        : infinite_sign(piece.high) != 0 ? piece.low + generic_share
                                                         : piece.low + generic_share * (piece.high - piece.low);
    const Ball point = evaluate(inside, {}, precision);
    const auto at_point = [&](const Expr& e) { return evaluate(e, {{piece.x, point}}, precision); };
    return map_bottom_up(piece.f, [&](const Expr& e) {
        if (!is_in(e, Family::sign, Family::rounding) || free_of(e, piece.x) || !at_point(e[0]).is_real()) return e;
        const Ball step = at_point(e.is(Fn::abs) ? call(Fn::signum, {e[0]}) : e);
        if (!step.is_finite() || acb_is_exact(raw(step)) == 0) return e;
        const Number value = midpoint(step);
        return e.is(Fn::abs) ? (value.is_zero() ? e : distribute(value, e[0])) : Expr(value);
    });
}

/// Whether there are steps, and none with a complex argument, whose breaks are not all foreseen.
bool has_plain_steps(const Expr& f) {
    const Exprs steps = collect(f, [](const Expr& e) { return is_in(e, Family::sign, Family::rounding); });
    return !steps.empty() && !contains(list(steps), is_complex_unit);
}

}  // namespace

std::vector<Definite> between_breaks(const Definite& integral, const Expr& source) {
    constexpr int most_per_lattice = 5000;
    const auto& [f, x, low, high] = integral;
    Breaks breaks = find_breaks(source, x, {});
    bool are_all_known = breaks.unlocated.empty();
    // The first few of endless steps are better left with the rest.
    if (!are_all_known && contains(source, is_stair)) {
        const auto ramp = [](const Expr& e) { return is_stair(e) ? e[0] - rational(1, 2) : e; };
        breaks = attempt([&] {
                     return std::optional(find_breaks(map_bottom_up(source, ramp), integral.x, {}));
                 }).value_or(breaks);
    }
    // On an infinite range a lattice has points without end. Only the first may be where a quotient is 0/0.
    if (infinite_sign(low) != 0 || infinite_sign(high) != 0) {
        are_all_known = are_all_known && breaks.lattices.empty();
        for (const Lattice& lattice : std::exchange(breaks.lattices, {})) add_new(breaks.points, lattice[0]);
    }
    const Placement placement = place_breaks(breaks, low, high, {}, most_per_lattice);
    const bool resolves = are_all_known && placement.is_complete() && source == f && has_plain_steps(f);
    const Exprs points = subdivision(integral, placement);
    std::vector<Definite> pieces;
    for (std::size_t i = 1; i < points.size(); ++i) {
        pieces.push_back({f, x, points[i - 1], points[i]});
        if (resolves) pieces.back().f = in_its_cases(pieces.back());
    }
    return pieces;
}

Expr moved(const Expr& f, const Expr& x, const Expr& point, const Expr& offset) {
    const auto is_scaled_sum = [](const Expr& e) {
        return e.is_product() && e.operands().size() == 2 && e[0].is_number() && e[1].is_sum();
    };
    return map_bottom_up(substitute(f, x, point + offset),
                         [&](const Expr& e) { return is_scaled_sum(e) ? distribute(e[0], e[1]) : e; });
}

}  // namespace antideriv
