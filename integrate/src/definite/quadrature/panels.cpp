// Petras's algorithm, as in Johansson, "Numerical integration in arbitrary-precision ball arithmetic" (2018): an
// interval is halved until f is bounded around each panel, and the bound says how many of Gauss's points it needs.
// Here f is evaluated on discs of doubles, and by Arb only where those are too coarse.
#include "definite/quadrature/panels.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>

#include "definite/quadrature/analytic_function.hpp"
#include "definite/quadrature/discs/disc_function.hpp"
#include "expr/function_info.hpp"

#include ANTIDERIV_ARB_HEADER(arb_hypgeom.h)

namespace antideriv {
namespace {

using discs::Disc;

constexpr std::array gauss_degrees{2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 22, 27, 32, 40, 50, 64};

struct GaussPoint {
    Ball exact;
    Disc point;
    Disc weight;
};

/// The rule on (-1, 1) with the degree of this index.
const std::vector<GaussPoint>& gauss_rule(std::size_t index) {
    constexpr long precision = 128;
    static std::array<std::vector<GaussPoint>, gauss_degrees.size()> rules;
    static std::array<std::once_flag, gauss_degrees.size()> flags;
    std::call_once(flags[index], [&] {
        const int degree = gauss_degrees[index];
        for (int k = 0; 2 * k < degree; ++k) {
            Ball point;
            Ball weight;
            arb_hypgeom_legendre_p_ui_root(acb_realref(raw(point)), acb_realref(raw(weight)), degree, k, precision);
            for (int copy = 2 * k + 1 == degree ? 1 : 0; copy < 2; ++copy) {
                rules[index].push_back({point, Disc::enclosing(point), Disc::enclosing(weight)});
                acb_neg(raw(point), raw(point));
            }
        }
    });
    return rules[index];
}

/// The points start + span t with t within `half` of `centre`. Those are dyadic, so that panels meet exactly.
struct Panel {
    double centre;
    double half;
};

/// An interval as seen from one of its ends, near which it can be divided finely.
struct Approach {
    Approach(const Ball& from, const Ball& to, long precision)
        : exact_start(from),
          exact_span(difference(to, from, precision)),
          start(Disc::enclosing(from)),
          span(Disc::enclosing(exact_span)) {}

    Disc at(const Panel& panel, const Disc& offset) const {
        return start + span * (Disc{panel.centre} + Disc{panel.half} * offset);
    }
    Ball at(const Panel& panel, Ball offset, long precision) const {
        acb_mul(raw(offset), raw(offset), raw(Ball(panel.half)), precision);
        acb_add(raw(offset), raw(offset), raw(Ball(panel.centre)), precision);
        acb_mul(raw(offset), raw(offset), raw(exact_span), precision);
        acb_add(raw(offset), raw(offset), raw(exact_start), precision);
        return offset;
    }

    Ball exact_start;
    Ball exact_span;
    Disc start;
    Disc span;
};

class PanelIntegrator {
public:
    PanelIntegrator(const Continuation& f, const Expr& x, const Accuracy& accuracy)
        : f_(f),
          x_(x),
          accuracy_(accuracy),
          on_discs_(f.formula, x, {.guards = f.guards, .may_call_arb = true}),
          share_(std::ldexp(1.0, -static_cast<int>(accuracy.bits))),
          tolerance_(std::ldexp(share_, static_cast<int>(accuracy.scale))) {}

    /// The integral over the nearer half of the way.
    std::optional<Ball> first_half(const Approach& way) {
        constexpr double narrowest_share = 0x1p-46;
        constexpr double narrowest = 0x1p-600;
        Ball total;
        for (std::vector<Panel> pending{{0.25, 0.25}}; !pending.empty();) {
            const auto [centre, half] = pending.back();
            pending.pop_back();
            if (half < narrowest_share * centre || half < narrowest || is_spent()) return std::nullopt;
            ++panels_;
            if (const std::optional<Plan> plan = plan_for(way, {centre, half})) {
                const Disc part = area(way, {centre, half}, *plan);
                if (!part.is_finite()) return std::nullopt;
                tolerance_ = std::max(tolerance_, share_ * part.least());
                acb_add(raw(total), raw(total), raw(part.to_ball()), accuracy_.precision);
            } else {
                pending.insert(pending.end(), {{centre + half / 2, half / 2}, {centre - half / 2, half / 2}});
            }
        }
        return total;
    }

    /// Whether even narrow panels have no rule, as where exponentials cancel on a long tail.
    bool needs_too_many_panels(const Approach& way) {
        return std::ranges::none_of(probes, [&](const Panel& probe) { return plan_for(way, probe).has_value(); });
    }

    bool is_too_large_for_doubles(const Approach& way) {
        return std::ranges::any_of(probes, [&](const Panel& probe) {
            const Ball value = in_arb(way, probe, Ball(), 0);
            return !value.contains_zero() && !Disc::enclosing(value).is_finite();
        });
    }

    bool has_spent_arb() const { return evaluations_ + on_discs_.calls_of_arb() > accuracy_.most_evaluations; }
    bool is_spent() const {
        constexpr int most_panels = 6000;
        return panels_ > most_panels || has_spent_arb();
    }

private:
    /// Narrow, and far from the ends.
    static constexpr std::array<Panel, 2> probes{{{0.40625, 0x1p-10}, {0.71875, 0x1p-10}}};

    struct Plan {
        /// Its index; none if the whole area is negligible.
        std::optional<std::size_t> rule;
        double error;
        /// The error that the panel may have.
        double tolerance;
    };

    /// With |f| <= M in the ellipse whose half axes sum to rho, n points err by at most
    /// 64 M/(15 (rho - 1) rho^(2 n - 1)).
    std::optional<Plan> plan_for(const Approach& way, const Panel& panel) {
        constexpr std::array reaches{1.5, 2.5, 6.0, 24.0};
        constexpr double coarse = 0x1p-8;
        constexpr double rounding = 1.001;
        constexpr std::size_t cheap_rule = 2;
        const double width = 2 * panel.half * way.span.greatest();
        const Disc middle = on_discs_(way.at(panel, {}));
        const bool needs_arb = !middle.is_accurate_to(coarse) && !(middle.radius * width < tolerance_);
        const double tolerance = std::max(tolerance_, needs_arb ? 0 : share_ * width * middle.least());
        std::optional<Plan> best;
        for (const double reach : reaches) {
            const Disc around{0, 0, reach};
            const Disc values =
                needs_arb ? Disc::enclosing(in_arb(way, panel, around.to_ball(), 0)) : on_discs_(way.at(panel, around));
            if (!values.is_finite()) break;
            const double most = rounding * width * values.greatest();
            if (most < tolerance / 4) return Plan{std::nullopt, most, tolerance};
            const double rho = reach + std::sqrt(reach * reach - 1);
            const double scale = 32 * most / (15 * (rho - 1));
            const double needed = (std::log(4 * scale / tolerance) / std::log(rho) + 1) / 2;
            if (!(needed <= gauss_degrees.back())) break;
            const auto rule =
                static_cast<std::size_t>(std::ranges::lower_bound(gauss_degrees, needed) - gauss_degrees.begin());
            if (best && rule >= best->rule) break;
            best = {rule, scale / std::pow(rho, 2 * gauss_degrees[rule] - 1), tolerance};
            if (rule <= cheap_rule) break;
        }
        return best;
    }

    Disc area(const Approach& way, const Panel& panel, const Plan& plan) {
        constexpr int most_raises = 2;
        if (!plan.rule) return Disc{}.widened(plan.error);
        const Disc scale = Disc{panel.half} * way.span;
        const double negligible = plan.tolerance / (2 * scale.greatest());
        const auto is_sharp = [&](const Disc& value) {
            return value.is_accurate_to(share_) || value.radius < negligible;
        };
        Disc sum;
        for (const auto& [exact, point, weight] : gauss_rule(*plan.rule)) {
            Disc value = on_discs_(way.at(panel, point));
            for (int raise = 0; raise <= most_raises && !is_sharp(value); ++raise)
                value = Disc::enclosing(in_arb(way, panel, exact, raise));
            if (!value.is_finite()) return value;
            sum = sum + weight * value;
        }
        return (scale * sum).widened(plan.error);
    }

    Ball in_arb(const Approach& way, const Panel& panel, const Ball& offset, int raise) {
        constexpr long least_precision = 96;
        constexpr long spare_bits = 64;
        ++evaluations_;
        if (!on_balls_) on_balls_.emplace(f_, x_);
        const long usual = std::max(least_precision, accuracy_.precision) << raise;
        Ball point = way.at(panel, offset, usual + spare_bits);
        const long precision = precision_at(point, usual);
        if (point.is_real()) blur_off_axis(point, precision);
        return (*on_balls_)(point, precision);
    }

    const Continuation& f_;
    const Expr& x_;
    const Accuracy& accuracy_;
    discs::DiscFunction on_discs_;
    std::optional<AnalyticFunction> on_balls_;
    double share_;
    /// The error that any panel may have. It grows with the largest area so far.
    double tolerance_;
    int panels_ = 0;
    long evaluations_ = 0;
};

}  // namespace

std::optional<Ball> quadrature_in_doubles(const Continuation& f, const Expr& x, const Ball& from, const Ball& to,
                                          const Accuracy& accuracy) {
    constexpr long most_bits = 44;
    constexpr long most_octaves = 400;
    constexpr double long_way = 256;
    const long precision = accuracy.precision + 2 * most_octaves;
    const Approach forth(from, to, precision);
    if (accuracy.bits > most_bits || std::abs(accuracy.scale) > most_octaves ||
        std::abs(octave_of(forth.exact_span)) > most_octaves)
        return std::nullopt;
    const bool is_special = contains(f.formula, [&](const Expr& e) {
        return e.is_call() && function_info(e.function()).function_class > FunctionClass::elementary && !free_of(e, x);
    });
    PanelIntegrator integrator(f, x, accuracy);
    if (is_special && forth.span.size() > long_way && integrator.needs_too_many_panels(forth))
        return integrator.is_too_large_for_doubles(forth) ? std::nullopt : std::optional(bounds::indeterminate());
    const std::optional<Ball> first = integrator.first_half(forth);
    const std::optional<Ball> second = first ? integrator.first_half({to, from, precision}) : first;
    if (first && second) return difference(*first, *second, accuracy.precision);
    const bool is_hopeless = is_special ? integrator.is_spent() : integrator.has_spent_arb();
    return is_hopeless ? std::optional(bounds::indeterminate()) : std::nullopt;
}

}  // namespace antideriv
