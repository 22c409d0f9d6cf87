#include "check/course.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/forms.hpp"
#include "algebra/periods.hpp"
#include "check/blow_up.hpp"
#include "check/crossing.hpp"
#include "check/elliptic_ranges.hpp"
#include "check/implicit_course.hpp"
#include "check/quadratures.hpp"
#include "check/residual.hpp"
#include "context/budget.hpp"
#include "logic/cases.hpp"
#include "numeric/arb.hpp"

namespace antideriv::odes {
namespace {

using Point = std::vector<std::pair<Expr, Ball>>;

/// Breaks that repeat are crossed for two periods, and at least so often, before the rest are taken to be like them.
constexpr int least_repeats = 5;
constexpr int most_crossings = 120;
constexpr int steps_from_the_start = 2;
constexpr int steps_across_a_break = 14;
/// Of Taylor steps with a formula, relative to the values on the way.
constexpr double agreement = 1e-8;

/// The formula between two breaks.
struct Cell {
    Expr value;
    /// y, y', ..., up to the order, with a symbol for each integral.
    Exprs jet;
    /// The equation, solved for its highest derivative if it can be.
    Expr law;
    /// A list with the breaks of both.
    Expr breaking;
};

class Course {
public:
    Course(const Expr& value, const Ode& ode, int direction, Sample& sample, const Context& context)
        : ode_(ode),
          value_(cases_as_steps(value)),
          law_(ode.highest_derivative().value_or(ode.lhs)),
          direction_(direction),
          sample_(sample),
          lookout_(ode.x, sample, context),
          residual_(ode),
          system_(is_arbitrary(value) ? std::nullopt : as_system(ode, sample)) {
        with_integrals_as_unknowns(value_, integrals_);
        for (std::size_t i = 0; system_ && i < integrals_.unknowns.size(); ++i) {
            system_->unknowns.push_back(integrals_.unknowns[i]);
            system_->slopes.push_back(sample.fix(integrals_.slopes[i]));
        }
    }

    std::optional<End> from(const InitialValues& start) {
        const Landmark origin{start.point, sample_.value(start.point)};
        if (!sign_of_ball(origin.value)) return std::nullopt;
        const Cell cell = cell_beside(origin, direction_);
        if (!has_real_elliptic_arguments(cell.value, ode_.x, just_beside(origin.value, direction_), sample_))
            return std::nullopt;
        const Cell behind = cell_beside(origin, -direction_);
        watch_at(cell, origin);
        is_real_ = is_real_beside(cell, origin, direction_) || is_real_beside(behind, origin, -direction_);
        const std::optional<Landmark> next = lookout_.next_break(cell.breaking, origin, direction_);
        if (!holds_in(cell, origin, next)) return std::nullopt;
        if (start.values.empty() ? !approach(cell, origin, direction_).meets(approach(behind, origin, -direction_))
                                 : !starts_with(start.values, cell, origin, next)) {
            return std::nullopt;
        }
        if (next && !next->is_exact && sample_.values().empty() && !start.values.empty() && system_ &&
            ends_only_by_blowing_up(value_, *system_)) {
            const auto reach = reach_of_steps(*system_, origin.value, values_of(start.values, {}), direction_);
            return reach ? End{End::Reason::unknown, *reach} : endless();
        }
        End end = onwards(cell, origin, next);
        end.is_vague = lookout_.is_vague();
        if (sample_.values().empty()) return end;
        const bool has_cases_in_y = !cases_in(law_, ode_.jet()).empty();
        if (end.reason != End::Reason::infinity && end.reason != End::Reason::departs &&
            cases_in(value_, Exprs{ode_.x}).empty()) {
            end.is_before_a_change =
                has_cases_in_y || lookout_.next_break(list(cases_in(law_, Exprs{ode_.x})), end.point, direction_);
        }
        // For other parameters, a break that could not be located may lie anywhere.
        return end.is_vague && (has_cases_in_y || end.is_before_a_change) ? std::nullopt : std::optional(end);
    }

private:
    End endless() const { return {End::Reason::infinity, {direction_ * constants::infinity(), Ball()}}; }

    End onwards(Cell cell, Landmark here, std::optional<Landmark> next) {
        const Expr whole = breaking_list(value_, Curve(equation(ode_.y, value_), ode_).jet, law_);
        const double stretch = repeating_stretch(whole);
        Ball since = here.value;
        for (int count = 0, repeats = 0;; ++count, ++repeats) {
            if (!next) return endless();
            if (!next->is_exact || count == most_crossings) return {End::Reason::unknown, *next};
            const Cell beyond = cell_beside(*next, direction_);
            const std::optional<Landmark> after = lookout_.next_break(beyond.breaking, *next, direction_);
            if (const auto reason = obstacle(cell, beyond, here, *next, after)) return {*reason, *next};
            cell = beyond;
            here = *std::exchange(next, after);
            if (!next || stretch == 0 || repeats < least_repeats || minus(here.value, since).magnitude() < stretch)
                continue;
            const std::optional<Landmark> lone = lookout_.next_lone_break(whole, here, direction_);
            if (!lone) {
                next.reset();
            } else if (minus(lone->value, here.value).magnitude() > stretch) {
                const Ball resumed = minus(lone->value, Ball(direction_ * stretch / 3));
                here = {midpoint(resumed), Ball(midpoint(resumed), Sample::precision)};
                cell = cell_beside(here, direction_);
                next = lookout_.next_break(cell.breaking, here, direction_);
            }
            since = lone ? lone->value : here.value;
            repeats = 0;
        }
    }

    /// Twice the longest period of the breaks, or zero.
    double repeating_stretch(const Expr& whole) const {
        double longest = 0;
        for (const Expr& part : collect(whole, [&](const Expr& e) { return e.is_call() && !e.is(Fn::list); })) {
            if (const MaybeExpr period = common_period(part, ode_.x))
                longest = std::max(longest, sample_.value(*period).magnitude());
        }
        return 2 * longest;
    }

    /// Each part of the equation goes along the curve by itself, so that no singular factor cancels.
    Expr breaking_list(const Expr& value, const Exprs& curve, const Expr& law) const {
        Replacements along;
        for (int k = 0; k <= ode_.order; ++k) along.emplace_back(ode_.derivative(k), curve[k + 1]);
        Exprs parts{value};
        for (const Expr& part : collect(law, [](const Expr& e) { return e.is_call() || e.is_power(); })) {
            // A part that is undefined all along the curve is left to the check of the equation.
            if (const auto there = attempt([&] { return MaybeExpr(substitute(part, along)); })) parts.push_back(*there);
        }
        return list(parts);
    }

    Point point_at(const Ball& x) const {
        Point point{{ode_.x, x}};
        for (const Expr& integral : integrals_.unknowns) point.emplace_back(integral, Ball());
        return point;
    }

    Cell cell_beside(const Landmark& mark, int side) {
        Point point = point_at(just_beside(mark.value, side));
        Exprs edges;
        Cell cell{in_cell(value_, point, sample_, edges), {}, 0, 0};
        Exprs curve{ode_.x, cell.value};
        for (int k = 0; k < ode_.order; ++k)
            curve.push_back(in_cell(diff(curve.back(), ode_.x), point, sample_, edges));
        for (int k = 0; k <= ode_.order; ++k) cell.jet.push_back(with_integrals_as_unknowns(curve[k + 1], integrals_));
        if (!cases_in(law_, ode_.jet()).empty()) {
            const Approach::Values values = values_of(cell.jet, point);
            for (int k = 0; k <= ode_.order; ++k) point.emplace_back(ode_.derivative(k), values[k]);
        }
        cell.law = in_cell(law_, point, sample_, edges);
        Exprs parts{cell.law};
        for (const Expr& edge : edges) parts.push_back(log(edge));
        for (const Expr& slope : integrals_.slopes) parts.push_back(free_of(slope, ode_.y) ? slope : 0);
        cell.breaking = breaking_list(cell.value, curve, sum(parts));
        return cell;
    }

    /// The branch that the formula is on at the start depends on the signs of these.
    void watch_at(const Cell& cell, const Landmark& origin) {
        if (sample_.values().empty()) return;
        for (const Expr& part : collect(cell.breaking, [](const Expr& e) { return e.is_call() || e.is_power(); })) {
            if (part.is(Fn::list) || contains(part, Fn::integral) || is_arbitrary(part)) continue;
            attempt([&] { return sample_.watch_breaks_of(substitute(part, ode_.x, origin.place)), true; });
        }
    }

    Approach::Values values_of(Operands functions, const Point& point) const {
        Approach::Values values;
        for (const Expr& f : functions) values.push_back(sample_.value(f, point));
        return values;
    }

    /// The derivatives that must be continuous.
    Operands state_of(const Cell& cell) const { return Operands(cell.jet).first(ode_.order); }

    Approach approach(const Cell& cell, const Landmark& mark, int side) const {
        return {mark.value, side, [&](const Ball& x) { return values_of(state_of(cell), point_at(x)); }};
    }

    bool is_real_beside(const Cell& cell, const Landmark& mark, int side) const {
        return sign_of_ball(sample_.value(cell.jet[0], point_at(just_beside(mark.value, side)))).has_value();
    }

    static double width(const Landmark& from, const std::optional<Landmark>& to) {
        return to ? minus(to->value, from.value).magnitude() : 1;
    }

    bool holds_in(const Cell& cell, const Landmark& from, const std::optional<Landmark>& to) {
        constexpr int tries = 5;
        if (is_real_ && integrals_.unknowns.empty() && !is_real_beside(cell, from, direction_)) return false;
        const Curve curve(equation(ode_.y, cell.value), ode_);
        CompiledCurve compiled(curve, std::nullopt);
        double distance = std::max(width(from, to), 0x1p-40) * 0.43;
        for (int turn = 0; turn < tries; ++turn, distance /= 37) {
            SamplePoint point{0, false, sample_.values()};
            point.fixed.emplace_back(ode_.x, midpoint(minus(from.value, Ball(-direction_ * distance))));
            for (const Expr& integral : collect(cell.value, [](const Expr& e) { return e.is(Fn::integral); }))
                point.fixed.emplace_back(integral, Number(2).pow(-40));
            const Outcome outcome = compiled.satisfies(residual_, point);
            if (outcome != Outcome::undecided) return outcome == Outcome::holds;
        }
        return false;
    }

    /// Whether Taylor steps that began with the values `first` have ended on the formula.
    bool agrees(const Trajectory& steps, const Cell& cell, const Approach::Values& first, double way) const {
        Point point{{ode_.x, steps.x()}};
        for (std::size_t i = 0; i < integrals_.unknowns.size(); ++i) {
            const std::size_t index = ode_.order + i;
            point.emplace_back(integrals_.unknowns[i], index < steps.values().size() ? steps.values()[index] : Ball());
        }
        const Approach::Values wanted = values_of(cell.jet, point);
        Ball allowed;
        const auto allow = [&](const Ball& value, int k) {
            acb_add(raw(allowed), raw(allowed), raw(size_of(value, agreement * std::pow(way, k))), Sample::precision);
        };
        for (int k = 0; k <= ode_.order; ++k) allow(wanted[k], k);
        for (int k = 0; k < ode_.order; ++k) allow(first[k], k);
        for (int k = 0; k < ode_.order; ++k) {
            const Ball error = minus(wanted[k], steps.values()[k]);
            if (!error.contains_zero() && is_below(allowed, size_of(error, std::pow(way, k)))) return false;
        }
        return true;
    }

    Trajectory steps_from(const System& system, const Ball& x, Approach::Values values) const {
        values.resize(system.unknowns.size());
        return {system, x, std::move(values)};
    }

    bool starts_with(const Exprs& initial, const Cell& cell, const Landmark& origin,
                     const std::optional<Landmark>& to) {
        const Approach::Values wanted = values_of(initial, {});
        const auto is_finite = [](const Ball& b) { return b.is_finite(); };
        if (!std::all_of(wanted.begin(), wanted.end(), is_finite)) return true;
        if (!approach(cell, origin, direction_).meets(Approach(wanted))) return false;
        if (!system_) return true;
        Trajectory steps = steps_from(*system_, origin.value, wanted);
        steps.advance(minus(origin.value, Ball(-direction_ * width(origin, to) / 2)), steps_from_the_start);
        const double way = minus(steps.x(), origin.value).magnitude();
        // Where the steps rest at a singular point, other solutions may leave it.
        return way == 0 || starts_on_edge(wanted, origin) || agrees(steps, cell, wanted, way);
    }

    bool starts_on_edge(const Approach::Values& values, const Landmark& origin) const {
        Point point{{ode_.x, origin.value}};
        for (int k = 0; k < ode_.order; ++k) point.emplace_back(ode_.derivative(k), values[k]);
        const Exprs cases = cases_in(law_, ode_.jet());
        return std::any_of(cases.begin(), cases.end(), [&](const Expr& e) {
            return sample_.value(is_staircase(e) ? sin(constants::pi() * e[0]) : e[0], point).contains_zero();
        });
    }

    /// Empty if the steps do not get across.
    std::optional<bool> agrees_across(const Cell& before, const Cell& beyond, const Ball& place, double room) const {
        constexpr int tries = 3;
        for (int turn = 0; system_ && turn < tries; ++turn, room /= 256) {
            Ball start = minus(place, Ball(direction_ * room));
            acb_get_mid(raw(start), raw(start));
            const Approach::Values first = values_of(state_of(before), point_at(start));
            Trajectory steps = steps_from(*system_, start, first);
            const auto stop = steps.advance(minus(place, Ball(-direction_ * room)), steps_across_a_break);
            if (stop == Trajectory::Stop::arrived) return agrees(steps, beyond, first, 2 * room);
        }
        return std::nullopt;
    }

    bool is_equation_defined(const Cell& cell, const Landmark& mark, const Approach::Values& state) const {
        Point point;
        for (int k = 0; k < ode_.order; ++k) point.emplace_back(ode_.derivative(k), state[k]);
        point.emplace_back(ode_.derivative(ode_.order), Ball(1.0 / 3));
        // A root has a value also where its radicand may vanish.
        const auto without_roots = [](const Expr& e) {
            const bool is_root = e.is_power() && e.exponent().is_number() && !e.exponent().is_integer();
            return is_root && e.exponent().number().sign() > 0 ? sqrt(e.base()) : e;
        };
        return attempt([&] {
            const Expr there = substitute(sample_.fix(cell.law), ode_.x, sample_.fix(mark.place));
            return sample_.value(map_bottom_up(there, without_roots), point).is_finite();
        });
    }

    /// Steps and staircases must agree on which side the break itself belongs to.
    bool has_its_value_at(const Landmark& mark, const Ball& limit) const {
        if (cases_in(value_, Exprs{ode_.x}).empty() || !integrals_.unknowns.empty()) return true;
        const auto there =
            attempt([&] { return MaybeExpr(substitute(sample_.fix(value_), ode_.x, sample_.fix(mark.place))); });
        return !there || sample_.value(*there).overlaps(limit);
    }

    /// What keeps the formula from holding across a break, if anything does.
    std::optional<End::Reason> obstacle(const Cell& before, const Cell& beyond, const Landmark& previous,
                                        const Landmark& mark, const std::optional<Landmark>& next) {
        const Approach arriving = approach(before, mark, -direction_);
        if (!arriving.converges()) return End::Reason::singular;
        const Approach::Values state = arriving.limits();
        if (!is_equation_defined(before, mark, state)) return End::Reason::singular;
        if (!arriving.meets(approach(beyond, mark, direction_)) || !holds_in(beyond, mark, next) ||
            !has_its_value_at(mark, state[0])) {
            return End::Reason::departs;
        }
        const double room = std::min(width(mark, previous), width(mark, next)) / 8;
        if (agrees_across(before, beyond, mark.value, room) == false) return End::Reason::departs;
        return std::nullopt;
    }

    const Ode& ode_;
    Expr value_;
    Expr law_;
    int direction_;
    Sample& sample_;
    Lookout lookout_;
    Residual residual_;
    /// An integral counts as zero where its value is not known. That gives another solution of the same family.
    System integrals_{ode_.x};
    std::optional<System> system_;
    /// A solution that starts real must stay so.
    bool is_real_ = false;
};

}  // namespace

Expr in_cell(const Expr& e, const Point& point, Sample& sample, Exprs& edges) {
    if (e.is(Fn::integral) || !contains(e, is_defined_by_cases)) return e;
    const auto inside = [&](const Expr& operand) { return in_cell(operand, point, sample, edges); };
    // What a step switches off need not be defined.
    const Operands factors = factors_of(e);
    const auto is_off = [&](const Expr& factor) { return is_defined_by_cases(factor) && inside(factor).is_zero(); };
    if (e.is_product() && std::any_of(factors.begin(), factors.end(), is_off)) return 0;
    if (!is_defined_by_cases(e)) return map_operands(e, inside);
    const Expr u = inside(e[0]);
    const Ball value = sample.value(u, point);
    const std::optional<int> sign = sign_of_ball(value);
    if (!sign) return call(e.function(), {u});
    const auto keeps_sign = [&](const Expr& edge) {
        const auto holds = [&](const auto& coordinate) { return !free_of(edge, coordinate.first); };
        std::any_of(point.begin(), point.end(), holds) ? add_new(edges, edge) : sample.watch(edge);
    };
    if (is_staircase(e)) {
        const Number below = midpoint(value).floor();
        keeps_sign(u - below);
        keeps_sign(u - below - 1);
        return e.is(Fn::floor) || below == midpoint(value) ? below : below + 1;
    }
    if (sign != 0) keeps_sign(u);
    return e.is(Fn::abs) ? distribute(*sign, u) : Expr(e.is(Fn::signum) ? *sign : std::max(*sign, 0));
}

std::optional<System> as_system(const Ode& ode, const Sample& sample) {
    const MaybeExpr highest = ode.highest_derivative();
    if (!highest || is_arbitrary(*highest)) return std::nullopt;
    System system{ode.x};
    for (int k = 0; k < ode.order; ++k) {
        system.unknowns.push_back(ode.derivative(k));
        system.slopes.push_back(k + 1 < ode.order ? ode.derivative(k + 1) : sample.fix(*highest));
    }
    return system;
}

std::optional<System> as_system(const OdeSystem& equations, const Sample& sample) {
    const auto highest = equations.highest_derivatives();
    if (!highest || is_arbitrary(list(equations.equations))) return std::nullopt;
    System system{equations.x, equations.states()};
    for (const Expr& state : system.unknowns)
        system.slopes.push_back(sample.fix(substitute(derivative_symbol(state, 1), *highest)));
    return system;
}

std::optional<End> follow(const Expr& solution, const Ode& ode, const InitialValues& start, int direction,
                          Sample& sample, const Context& context) {
    return attempt([&] {
        if (!is_explicit(solution, ode.y)) return follow_implicit(solution, ode, start, direction, sample, context);
        return Course(solution[1], ode, direction, sample, context).from(start);
    });
}

}  // namespace antideriv::odes
