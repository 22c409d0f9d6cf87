#include "systems/check/extent.hpp"

#include <algorithm>
#include <array>

#include "algebra/periods.hpp"
#include "algebra/probe.hpp"
#include "check/quadratures.hpp"
#include "complex_plane/poles.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "logic/cases.hpp"
#include "series/limit.hpp"
#include "systems/check/substitution.hpp"

namespace antideriv::odes {
namespace {

constexpr double leftover_of_a_condition = 1e-30;
constexpr double taylor_agreement = 1e-8;
constexpr int taylor_steps = 2;

class Follower {
public:
    Follower(const Expr& solution, const OdeSystem& system, Sample& sample, const Context& context)
        : solution_(solution), values_(values_in(solution)), system_(system), sample_(sample), context_(context) {}

    std::optional<Span> span() {
        if (!meets_conditions() || !agrees_with_steps()) return std::nullopt;
        const Exprs points = system_.condition_points();
        const auto [low, high] =
            std::ranges::minmax(points, [&](const Expr& a, const Expr& b) { return order(a, b) < 0; });
        Span all{{solution_},
                 {End::Reason::infinity, {-constants::infinity(), Ball()}},
                 {End::Reason::infinity, {constants::infinity(), Ball()}}};
        Exprs variables = system_.jets();
        variables.push_back(system_.x);
        if (is_entire(list(Exprs{list(values_), list(system_.equations)}), variables))
            return holds_everywhere() ? std::optional(all) : std::nullopt;

        const Expr start = infinite_sign(high) == 0 ? (infinite_sign(low) == 0 ? (4 * low + 3 * high) / 7 : high - 1)
                                                    : (infinite_sign(low) == 0 ? low + 1 : 0);
        for (const auto& [ode, value] : single_equations()) {
            const auto one = span_of(equation(ode.y, value), ode, {start, {}}, sample_, context_);
            if (!one) return std::nullopt;
            narrow(all.low, one->low, -1);
            narrow(all.high, one->high, 1);
        }
        if (order(all.low.point.place, low) > 0 || order(all.high.point.place, high) < 0) return std::nullopt;
        return all;
    }

private:
    int order(const Expr& a, const Expr& b) {
        if (infinite_sign(a) != 0 || infinite_sign(b) != 0) return infinite_sign(a) - infinite_sign(b);
        sample_.watch(a - b);
        return sign_of_ball(sample_.value(a - b)).value_or(0);
    }

    void narrow(End& end, const End& other, int direction) {
        const End before = end;
        const int beyond = direction * order(end.point.place, other.point.place);
        if (beyond > 0 || (beyond == 0 && other.is_final())) end = other;
        end.is_vague = before.is_vague || other.is_vague;
        end.is_before_a_change = before.is_before_a_change || other.is_before_a_change;
    }

    bool meets_conditions() {
        const Expr far_out = Number(2).pow(160);
        const Exprs leftovers = system_.conditions_on(values_, [&](const Expr& e, const Expr& point) {
            return value_at(e, system_.x, infinite_sign(point) == 0 ? point : infinite_sign(point) * far_out);
        });
        return std::ranges::all_of(leftovers, [&](const Expr& e) {
            sample_.watch_breaks_of(e);
            const Ball value = sample_.value(e);
            const bool is_limit = std::ranges::any_of(system_.condition_points(), is_infinite);
            return value.is_finite() && (is_limit || value.contains_zero()) &&
                   value.magnitude() < leftover_of_a_condition;
        });
    }

    /// An identity between entire functions holds everywhere if it holds at a point of no special value.
    bool holds_everywhere() {
        sample_.watch_breaks_of(list(values_));
        Substitution substitution(system_, values_);
        return std::ranges::all_of(std::array{0, 1}, [&](int turn) {
            return substitution.at({turn, turn > 0, sample_.values()}) == Outcome::holds;
        });
    }

    bool agrees_with_steps() {
        const auto& start = system_.start;
        const Expr whole = list(Exprs{solution_, list(system_.equations)});
        // Across cases, and with integrals, the steps are taken for each unknown as it is followed.
        if (!start || is_arbitrary(whole) || contains(whole, Fn::integral) || contains(whole, is_defined_by_cases))
            return true;
        const auto steps = as_system(system_, sample_);
        if (!steps) return true;
        std::vector<Ball> first;
        for (const Expr& state : steps->unknowns) first.push_back(sample_.value(substitute(state, start->values)));
        const Ball origin = sample_.value(start->point);
        Trajectory trajectory(*steps, origin, first);
        trajectory.advance(minus(origin, Ball(-0.25)), taylor_steps);
        Replacements formulas;
        for (std::size_t i = 0; i < values_.size(); ++i) formulas.emplace_back(system_.unknowns[i], values_[i]);
        Ball scale;
        for (std::size_t i = 0; i < first.size(); ++i)
            scale = minus(minus(scale, size_of(first[i], -1)), size_of(trajectory.values()[i], -1));
        for (std::size_t i = 0; i < first.size(); ++i) {
            const Ball wanted =
                sample_.value(system_.along(steps->unknowns[i], formulas), {{system_.x, trajectory.x()}});
            const Ball error = minus(wanted, trajectory.values()[i]);
            if (!error.contains_zero() && is_below(size_of(scale, taylor_agreement), size_of(error))) return false;
        }
        return true;
    }

    /// With the formulas for the others put in, an equation is one for a single unknown. Every equation and every
    /// unknown occurs among these, so the system holds where they all do.
    std::vector<std::pair<Ode, Expr>> single_equations() const {
        const Expr& x = system_.x;
        std::vector<std::pair<Ode, Expr>> singles;
        const auto filled = [&](const Expr& e, const Expr& kept) {
            Replacements others;
            for (std::size_t i = 0; i < values_.size(); ++i) {
                if (system_.unknowns[i] != kept) others.emplace_back(system_.unknowns[i], cases_as_steps(values_[i]));
            }
            return system_.along(e, others);
        };
        for (const Expr& e : system_.equations) {
            const std::size_t before = singles.size();
            for (std::size_t i = 0; i < values_.size(); ++i) {
                const Expr& y = system_.unknowns[i];
                const Expr lhs = order_in(e, y) > 0 ? filled(e, y) : 0;
                if (order_in(lhs, y) > 0) singles.emplace_back(Ode{lhs, x, y, order_in(lhs, y)}, values_[i]);
            }
            // An algebraic equation r = 0 holds where w = 0 solves w' = r.
            const Expr& w = system_.unknowns[0];
            if (singles.size() == before) singles.emplace_back(Ode{derivative_symbol(w, 1) - filled(e, 0), x, w}, 0);
        }
        for (std::size_t i = 0; i < values_.size(); ++i) {
            // An unknown that is not differentiated may jump, but it must be finite.
            const Expr& y = system_.unknowns[i];
            if (system_.order_of(y) > 0) continue;
            singles.emplace_back(Ode{derivative_symbol(y, 1) - y * cases_as_steps(values_[i]), x, y}, 0);
        }
        return singles;
    }

    const Expr& solution_;
    Exprs values_;
    const OdeSystem& system_;
    Sample& sample_;
    const Context& context_;
};

}  // namespace

std::optional<Span> span_of(const Expr& solution, const OdeSystem& system, Sample& sample, const Context& context) {
    // Constants that the conditions leave free get values too.
    const Exprs parameters = system.parameters();
    Replacements values = sample.values();
    for (const Expr& name : symbols_of(list(values_in(solution)))) {
        if (name != system.x && !is_among(parameters, name)) values.emplace_back(name, sample_magnitude(name, 0));
    }
    Sample member(values);
    std::optional<Span> span = attempt([&] { return Follower(solution, system, member, context).span(); });
    for (const Expr& e : member.watched()) {
        const Exprs names = symbols_of(e);
        if (std::ranges::all_of(names, [&](const Expr& name) { return is_among(parameters, name); })) {
            sample.watch(e);
        } else if (span && free_of(e, system.x)) {
            span->low.is_vague = true;
        }
    }
    return span;
}

}  // namespace antideriv::odes
