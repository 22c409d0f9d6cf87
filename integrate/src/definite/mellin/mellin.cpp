// From any range to the charts of a half-line or an interval, by reflection and by parity.
#include "definite/mellin/mellin.hpp"

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "definite/mellin/charts.hpp"
#include "definite/mellin/parity.hpp"
#include "definite/mellin/product/standard_integral.hpp"
#include "definite/method/allowances.hpp"
#include "expr/cost.hpp"
#include "logic/assumptions.hpp"
#include "series/provisos.hpp"
#include "shapes/parts.hpp"

namespace antideriv {
namespace mellin {
namespace {

constexpr int most_halvings = 2;
/// A value that is longer than twice the integrand by this much may be shorter in another chart.
constexpr std::size_t spare_leaves = 30;

/// On a finite range, a product converges if it does without these factors.
Expr without_smooth_waves(const Expr& f, const Expr& x) {
    return split_factors_by(f, [&](const Expr& u) { return (u.is(Fn::sin) || u.is(Fn::cos)) && as_linear(u[0], x); })
        .no;
}

/// The best outcome so far of the ways to one integral: a value, or else a question.
class Ways {
public:
    Ways(const Definite& integral, const Context& context, Goal goal, int halvings)
        : integral_(integral), context_(context), goal_(goal), halvings_(halvings) {}

    Evaluation best() && {
        search();
        for (const Expr& u : provisos_) rely_on_nonzero(u, context_);
        return best_;
    }

private:
    bool search() {
        const Expr& f = integral_.f;
        const Expr& x = integral_.x;
        const auto visit = [&](const Chart& chart) {
            return consider([&](const Context& context) {
                return standard_integral(chart.f, {x, chart.range}, context, goal_);
            });
        };
        const bool has_low = infinite_sign(integral_.low) == 0;
        const bool has_high = infinite_sign(integral_.high) == 0;
        if (has_low && has_high) {
            const Expr centre = expand((integral_.low + integral_.high) / 2);
            const bool is_symmetric = centre.is_zero() || !free_of(integral_.high - integral_.low, constants::pi());
            return (is_symmetric && by_parity(centre)) || visit_charts_of_interval(integral_, context_, visit);
        }
        if (has_low) return visit_charts_of_ray(f, x, integral_.low, context_, visit);
        if (has_high)
            return visit_charts_of_ray(substitute(f, x, -x), x, negate_terms(integral_.high), context_, visit);
        if (visit_charts_of_line(f, x, context_, visit)) return true;
        for (const Expr& centre : centres_of(f, x, context_)) {
            if (by_parity(centre)) return true;
        }
        return !best_.is_solved() && by_halves(f, mirrored(f, x, context_), constants::infinity(), goal_);
    }

    /// True if the search is over.
    bool consider(FunctionRef<Evaluation(const Context&)> way) {
        const Provisos provisos;
        const Evaluation found = attempt(work_per_chart, [&] {
                                     return std::optional(way(provisos.listening(context_)));
                                 }).value_or(Evaluation{});
        if (found.is_hopeless && !best_.is_solved()) {
            best_ = found;
            return true;
        }
        if (found.is_solved() ? !best_.is_solved() || cost_of(found.value) < cost_of(best_.value)
                              : !best_.is_solved() && best_.undecided.is_zero()) {
            best_ = found;
            provisos_ = found.is_solved() ? provisos.nonzero() : Exprs{};
        }
        return best_.is_solved() && is_final(best_.value, integral_.f) &&
               best_.value.size() <= spare_leaves + 2 * integral_.f.size();
    }

    bool by_parity(const Expr& centre) {
        if (halvings_ == most_halvings) return false;
        const Expr& x = integral_.x;
        const Expr shifted = map_bottom_up(substitute(integral_.f, x, centre + x), [&](const Expr& e) {
            const bool expands = !centre.is_zero() && (e.is_call() || e.is_power()) && !free_of(e, x);
            return expands ? map_operands(e, [&](const Expr& u) { return free_of(u, x) ? u : multiply_out(u); }) : e;
        });
        const auto parts = parity_parts(shifted, x, context_);
        return parts && by_halves(2 * parts->even, parts->odd, expand(integral_.high - centre), Goal::convergence);
    }

    /// The sum of two integrals from 0, of which the second may only have to converge.
    bool by_halves(const Expr& f, const Expr& g, const Expr& high, Goal goal_of_second) {
        return consider([&](const Context& context) {
            const auto half = [&](const Expr& part, Goal goal) {
                return part.is_zero() ? solved(0)
                                      : Ways({part, integral_.x, 0, high}, context, goal, halvings_ + 1).best();
            };
            const Evaluation first = half(f, goal_);
            if (!first.is_solved() && first.undecided.is_zero()) return first;
            Evaluation second = half(g, goal_of_second);
            if (goal_of_second == Goal::convergence && infinite_sign(high) == 0 && !second.is_solved() &&
                second.undecided.is_zero())
                second = half(without_smooth_waves(g, integral_.x), goal_of_second);
            if (!second.is_solved() && (first.is_solved() || second.undecided.is_zero())) return second;
            return first.is_solved() ? solved(first.value + second.value) : first;
        });
    }

    const Definite& integral_;
    const Context& context_;
    Goal goal_;
    int halvings_;
    Evaluation best_;
    Exprs provisos_;
};

}  // namespace
}  // namespace mellin

Evaluation by_mellin_transforms(const Definite& integral, const Context& context, DefiniteSolver& /*solver*/) {
    const auto& [f, x, low, high] = integral;
    // On the boundary of a region, the integrand may have become infinite.
    if (contains(f, [](const Expr& e) { return (e.is(Fn::bessel_k) || e.is(Fn::bessel_y)) && e[1].is_zero(); }))
        return {};
    const Expr u = dummy_symbol({f, x, low, high, list(assumed_conditions(context))});
    return mellin::Ways({substitute(f, x, u), u, low, high}, context, mellin::Goal::value, 0).best();
}

}  // namespace antideriv
