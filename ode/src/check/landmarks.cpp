#include "check/landmarks.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/periods.hpp"
#include "check/crossing.hpp"
#include "check/elliptic_ranges.hpp"
#include "check/plain_breaks.hpp"
#include "check/quadratures.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "numeric/arb.hpp"
#include "numeric/ranges.hpp"

namespace antideriv::odes {
namespace {

/// A search for a zero doubles its reach so often, with so many steps each time.
constexpr int doublings = 14;
constexpr int steps_of_a_search = 60;

/// The parts of `e` that have breaks of their own, other than through their operands.
Exprs breaking_parts(const Expr& e, const Expr& x) {
    return collect(e, [&](const Expr& part) {
        const bool is_entire = is_exp(part) || part.exponent().to_int() > 0;
        return !free_of(part, x) && (part.is_call() ? !part.is(Fn::list) : part.is_power() && !is_entire);
    });
}

}  // namespace

Landmark short_of(const Ball& reached, const Ball& origin) {
    constexpr int digits = 4;
    const double way = minus(reached, origin).real();
    if (way == 0) return {midpoint(origin), origin, false};
    const Number unit = Number(10).pow(std::lround(std::floor(std::log10(std::abs(way)))) + 1 - digits);
    const int side = way > 0 ? 1 : -1;
    const Number place = side * (side * midpoint(reached) / unit).floor() * unit;
    return {place, Ball(place, Sample::precision), false};
}

const Breaks& Lookout::breaks_of(const Expr& e) {
    if (const auto known = known_.find(e); known != known_.end()) return known->second;
    return known_.emplace(e, breaks_at_sample(e, x_, sample_, context_)).first->second;
}

void Lookout::take_nearer(std::optional<Landmark>& best, std::optional<Landmark> other, const Landmark& from,
                          int direction) {
    if (!other) return;
    if (other->is_exact) {
        sample_.watch(other->place - from.place);
        if (sign_of_ball(minus(other->value, from.value)) != direction) return;
        if (best && best->is_exact) sample_.watch(other->place - best->place);
    }
    if (!best || sign_of_ball(minus(best->value, other->value)) == direction) best = std::move(other);
}

std::optional<Landmark> Lookout::next_in(const Lattice& lattice, const Landmark& from, int direction) {
    sample_.watch(lattice.period);
    sample_.watch(lattice.offset - from.place);
    const Ball period = sample_.value(lattice.period);
    const int rise = sign_of_ball(period).value_or(0) * direction;
    Ball index = minus(just_beside(from.value, direction), sample_.value(lattice.offset));
    acb_div(raw(index), raw(index), raw(period), Sample::precision);
    if (rise == 0 || !sign_of_ball(index)) return std::nullopt;
    const Number next = midpoint(index).floor() + (rise > 0 ? 1 : 0);
    sample_.watch(multiply_out(lattice[next - rise] - from.place));
    return Landmark{lattice[next], sample_.value(lattice[next])};
}

/// Steps away from a branch point grow only in proportion. So the first octaves are bridged if u keeps its sign, and
/// the next ones as far as balls show that it has no zero.
Ball Lookout::search_start(const Expr& u, const Landmark& from, int direction,
                           const std::optional<Landmark>& limit) const {
    const double way = limit ? std::min(1.0, minus(limit->value, from.value).magnitude()) : 1;
    const auto at = [&](double distance) {
        return Ball(midpoint(minus(from.value, Ball(-direction * distance))), Sample::precision);
    };
    const auto sign_at = [&](const Ball& point) { return sign_of_ball(sample_.value(u, {{x_, point}})); };
    const Ball near = just_beside(from.value, direction);
    double distance = way * 0x1p-22;
    if (sign_at(near) != sign_at(at(distance))) return near;
    for (const bool is_singular = !sign_at(from.value); is_singular && distance < way / 8; distance *= 1.25) {
        Ball stretch = at(1.125 * distance);
        arb_add_error(acb_realref(raw(stretch)), acb_realref(raw(Ball(0.125 * distance))));
        if (sign_at(stretch).value_or(0) == 0) break;
    }
    return at(distance);
}

/// By Taylor steps up to the limit, or else until the rest of the ray is seen to be clear.
std::optional<Landmark> Lookout::first_zero(const Expr& u, const Landmark& from, int direction,
                                            const std::optional<Landmark>& limit) {
    if (!is_arbitrary(u) && is_clear_of_zero_by_ranges(u, x_, just_beside(from.value, direction), sample_))
        return std::nullopt;
    const Expr fixed = is_arbitrary(u) ? u : sample_.fix(u);
    is_vague_ = is_vague_ || fixed != u || is_arbitrary(u);
    if (is_arbitrary(u)) return std::nullopt;
    if (const auto there = attempt([&] { return MaybeExpr(substitute(u, x_, from.place)); })) {
        if (!contains(*there, Fn::integral)) sample_.watch(*there);
    }
    // An integral is known only where its limits meet.
    const auto starts_elsewhere = [&](const Expr& e) {
        return e.is(Fn::integral) && (is_constant(e[3]) || e[2] != sample_.fix(from.place));
    };
    if (contains(fixed, starts_elsewhere)) return Landmark{from.place, from.value, false};
    System system{x_};
    system.barriers = {with_integrals_as_unknowns(fixed, system)};
    Ball start = from.value;
    if (system.unknowns.empty()) start = search_start(fixed, from, direction, limit);
    // Off the real line, a cut lies on one of the axes.
    if (system.unknowns.empty() && !sample_.value(fixed, {{x_, start}}).is_real()) system.watches_axes = true;
    Trajectory search(system, start, std::vector<Ball>(system.unknowns.size()));
    const MaybeExpr period = period_of(fixed, x_);
    const double length = period ? sample_.value(*period).magnitude() : 0;
    double reach = period ? length : 1;
    for (int turn = 0; turn < doublings; ++turn, reach *= 2) {
        const bool is_last = limit && direction * minus(limit->value, from.value).real() <= reach;
        const Ball target = is_last ? limit->value : minus(from.value, Ball(-direction * reach));
        const Trajectory::Stop stop = search.advance(target, steps_of_a_search);
        if (stop != Trajectory::Stop::arrived) {
            // The limit may be a zero too.
            const bool is_there =
                is_last && minus(target, search.x()).magnitude() < minus(target, from.value).magnitude() / (1 << 16);
            return is_there ? std::nullopt : std::optional(short_of(search.x(), from.value));
        }
        const bool is_clear = period && !sample_.value(fixed, {{x_, from.value}}).contains_zero();
        if (is_last || is_clear || keeps_sign_beyond(fixed, x_, search.x().real(), direction)) return std::nullopt;
    }
    return short_of(search.x(), from.value);
}

/// The poles of tan(u) cannot be listed unless u is linear, but the next is one of the two between which u lies.
Expr Lookout::with_nearest_poles(const Expr& e, const Ball& point) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (part.is(Fn::list) || part.is_sum() || part.is_product() ||
            (part.is_power() && part.exponent().to_int() > 0))
            return std::nullopt;
        if (!part.is(Fn::tan) || free_of(part, x_) || as_linear(part[0], x_)) return part;
        const Ball turns = sample_.value(part[0] / constants::pi() + rational(1, 2), {{x_, point}});
        if (!sign_of_ball(turns)) return part;
        const Expr below = part[0] - (midpoint(turns).floor() - Number(1, 2)) * constants::pi();
        return log(below) + log(below - constants::pi());
    });
}

std::optional<Landmark> Lookout::next_break(const Expr& e, const Landmark& from, int direction) {
    const Breaks& breaks =
        breaks_of(contains(e, Fn::tan) ? with_nearest_poles(e, just_beside(from.value, direction)) : e);
    std::optional<Landmark> best;
    for (const Expr& point : breaks.points) {
        if (contains(point, Fn::integral) || is_arbitrary(point)) {
            is_vague_ = true;
        } else {
            take_nearer(best, Landmark{point, sample_.value(point)}, from, direction);
        }
    }
    for (const Lattice& lattice : breaks.lattices)
        take_nearer(best, next_in(lattice, from, direction), from, direction);
    for (const Expr& u : breaks.unlocated) take_nearer(best, first_zero(u, from, direction, best), from, direction);
    return best;
}

std::optional<Landmark> Lookout::next_lone_break(const Expr& e, const Landmark& from, int direction) {
    std::optional<Landmark> best;
    for (const Expr& part : breaking_parts(e, x_)) {
        const Expr& u = part.is_power() ? part.base() : part.operands().back();
        const Expr skeleton = is_staircase(part) ? multiply_out(u - part) : part;
        if (free_of(u, x_) || period_of(skeleton, x_) || period_of(u, x_)) continue;
        // The breaks inside the argument belong to parts of their own.
        const Expr inner = dummy_symbol({part});
        const Breaks own = find_breaks(substitute(part, u, inner), inner, context_);
        if (!own.lattices.empty() || !own.unlocated.empty()) return Landmark{from.place, from.value, false};
        for (const Expr& level : own.points) {
            const bool is_plain = cases_in(u, Exprs{x_}).empty() && !recurs(u, x_);
            take_nearer(
                best,
                is_plain ? next_break(1 / (u - level), from, direction) : first_zero(u - level, from, direction, best),
                from, direction);
        }
    }
    return best;
}

}  // namespace antideriv::odes
