#include "definite/regions/pieces.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "logic/conditions.hpp"
#include "real_line/approach.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

/// The relations, and then the calls, that change with x and hold no other such.
Exprs innermost_switches(const Expr& f, const Expr& x) {
    const auto is_switch = [&](const Expr& e) {
        return (is_relation(e) || is_in(e, Family::sign, Family::rounding)) && !free_of(e, x);
    };
    Exprs found = collect(f, [&](const Expr& e) { return is_switch(e) && !contains(list(e.operands()), is_switch); });
    // Evenly spaced breaks are many, and quick to list on each piece of the others.
    std::stable_partition(found.begin(), found.end(),
                          [&](const Expr& e) { return !is_in(e, Family::rounding) || !as_linear(e[0], x); });
    std::stable_partition(found.begin(), found.end(), is_relation);
    return found;
}

Expr point_inside(const Definite& piece) {
    if (infinite_sign(piece.low) != 0) return piece.high - 1;
    return infinite_sign(piece.high) != 0 ? piece.low + 1 : (4 * piece.low + 3 * piece.high) / 7;
}

/// The one value of signum(u), floor(u) or ceiling(u) on a piece with no break of it. Empty unless u is real there.
MaybeExpr level_on(const Definite& piece, Fn f, const Expr& u, const Context& context) {
    const Expr& x = piece.x;
    if (looks_complex(u)) return std::nullopt;
    const Expr middle = rational_form(substitute(u, x, point_inside(piece)));
    if (f == Fn::signum) {
        if (const auto sign = apparent_sign(middle, context)) return *sign;
    }
    if (is_constant(middle)) return apparent_sign(middle, context) ? MaybeExpr(call(f, {middle})) : std::nullopt;
    if (!is_real(u, inside_of(piece, context))) return std::nullopt;
    for (const Side side : {Side::right, Side::left}) {
        const Limit end = limit(call(f, {u}), x, side == Side::right ? piece.low : piece.high, side, context);
        if (const Expr level = refine(end.value, context); end.is_finite() && level.is_number()) return level;
    }
    return call(f, {middle});
}

/// What the switch is on such a piece.
MaybeExpr resolved(const Expr& e, const Definite& piece, const Context& context) {
    if (is_in(e, Family::rounding)) return level_on(piece, e.function(), e[0], context);
    const MaybeExpr sign = level_on(piece, Fn::signum, is_relation(e) ? e[0] - e[1] : e[0], context);
    if (!sign) return std::nullopt;
    if (is_relation(e)) return call(e.function(), {*sign, 0});
    return e.is(Fn::abs) ? distribute(*sign, e[0]) : call(e.function(), {*sign});
}

/// Where a monotonic u passes the integers, which are not evenly spaced in x unless u is linear.
std::optional<Breaks> whole_values(const Expr& u, const Definite& integral, const Context& context) {
    constexpr int most_levels = 2000;
    const auto& [f, x, low, high] = integral;
    const Breaks own = find_breaks(u, x, context);
    const Placement placement = place_breaks(own, low, high, context);
    const Context inside = inside_of(integral, context);
    const bool is_smooth = own.unlocated.empty() && placement.is_complete() && placement.inside.empty();
    if (!is_smooth || !is_real(u, inside) || !implies(sign_of(diff(u, x), inside), Sign::nonzero)) return std::nullopt;
    const auto level = [&](const Expr& end, Side side) {
        const Limit value = limit(u, integral.x, end, side, context);
        return value.is_finite() ? call(Fn::floor, {value.value}).to_int() : std::nullopt;
    };
    const std::optional<int> first = level(low, Side::right);
    const std::optional<int> last = level(high, Side::left);
    if (!first || !last || std::abs(std::int64_t{*last} - *first) > most_levels) return std::nullopt;
    const Expr k = dummy_symbol({u, x});
    const Solutions edges = solve(u - k, x, context);
    if (!edges.unsolved.empty() ||
        (edges.principal_only && contains(u, [](const Expr& e) { return is_in(e, Family::circular); })))
        return std::nullopt;
    Breaks breaks;
    for (int n = std::min(*first, *last) + 1; n <= std::max(*first, *last); ++n) {
        for (const Root& root : edges.roots) {
            const MaybeExpr point = attempt([&] { return MaybeExpr(substitute(root.value, k, n)); });
            if (point && !is_off_real_axis(*point)) breaks.points.push_back(*point);
        }
    }
    return breaks;
}

Breaks breaks_of(const Expr& part, const Definite& integral, const Context& context) {
    const bool is_uneven = is_in(part, Family::rounding) && !as_linear(part[0], integral.x);
    const auto listed = is_uneven ? attempt([&] { return whole_values(part[0], integral, context); }) : std::nullopt;
    return listed ? *listed : find_breaks(part, integral.x, context);
}

void add_pieces(const Definite& integral, const Context& context, Pieces& pieces) {
    const auto& [f, x, low, high] = integral;
    Expr undecided;
    for (const Expr& part : innermost_switches(f, x)) {
        const Breaks breaks = breaks_of(part, integral, context);
        const Placement placement = place_breaks(breaks, low, high, context);
        if (!breaks.unlocated.empty() || !placement.unlisted.empty()) continue;
        if (!placement.doubtful.empty()) {
            if (is_constant(undecided)) undecided = placement.doubtful[0].undecided;
            continue;
        }
        const Exprs points = subdivision(integral, placement);
        for (std::size_t i = 1; i < points.size() && is_constant(pieces.undecided); ++i) {
            Definite piece{f, x, points[i - 1], points[i]};
            const MaybeExpr plain = attempt([&] { return resolved(part, piece, context); });
            if (plain) piece.f = substitute(f, part, *plain);
            plain ? add_pieces(piece, context, pieces) : pieces.integrals.push_back(piece);
        }
        return;
    }
    if (!is_constant(undecided)) pieces.undecided = undecided;
    if (!f.is_zero()) pieces.integrals.push_back(integral);
}

}  // namespace

Pieces pieces_of(const Definite& integral, const Context& context) {
    Pieces pieces;
    add_pieces(integral, context, pieces);
    return pieces;
}

}  // namespace antideriv
