#include "definite/evaluation.hpp"

#include <fmt/core.h>

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "definite/quadrature.hpp"
#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "real_line/approach.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

constexpr long compared_bits = 44;
constexpr long precision = 192;
/// Quadrature stops 2^-40 short of a break, or at 2^40. The one-sided limit, itself confirmed, covers the rest.
constexpr long closeness = 40;

Evaluation unsure(std::string message, const Expr& undecided = 0) {
    return {Status::unsolved, 0, std::move(message), undecided};
}

/// A small part of the way from one end to the other.
Ball inward(const Ball& end, const Ball& other) {
    constexpr long share_bits = 6;
    Ball step = difference(end, other, precision);
    acb_mul_2exp_si(raw(step), raw(step), -share_bits);
    return difference(end, step, precision);
}

/// With numeric data, quadrature reveals any crossing of a cut. Samples of parameters may not.
Breaks all_breaks(const Definite& integral, const Expr& antiderivative, const Context& context) {
    Breaks breaks = find_breaks(list(Exprs{integral.f, antiderivative}), integral.x, context);
    if (!integral.is_numeric()) add_crossings(antiderivative, integral.x, context, breaks);
    return breaks;
}

class Evaluator {
public:
    Evaluator(const Definite& integral, const Expr& antiderivative, const Context& context)
        : integral_(integral),
          x_(integral.x),
          antiderivative_(antiderivative),
          context_(context),
          breaks_(all_breaks(integral, antiderivative, context)),
          placement_(place_breaks(breaks_, integral.low, integral.high, context)),
          points_(subdivision(integral, placement_)) {}

    /// Unchecked, except that each limit is confirmed.
    Evaluation value() const {
        const bool is_rising = compare_points(integral_.low, integral_.high, context_) == -1;
        if (!is_rising && (placement_.at_low || placement_.at_high)) {
            return unsure("the order of the limits is unknown", integral_.high - integral_.low);
        }
        Exprs terms;
        for (std::size_t i = 0; i < points_.size(); ++i) {
            for (const Side side : {Side::left, Side::right}) {
                if (i == (side == Side::left ? 0 : points_.size() - 1)) continue;
                const bool is_break = i == 0 ? placement_.at_low : i + 1 < points_.size() || placement_.at_high;
                const Limit end = end_value(points_[i], side, is_break);
                if (end.diverges() && infinite_sign(points_[i]) != 0 && !doubts_are_harmless()) return doubt();
                if (end.diverges()) return divergence_at(x_, points_[i]);
                if (!end.is_finite()) {
                    return unsure(fmt::format("the antiderivative's limit at {} = {} was not found", to_string(x_),
                                              to_string(points_[i])),
                                  end.value);
                }
                terms.push_back(side == Side::left ? end.value : -end.value);
            }
        }
        return doubts_are_harmless() ? Evaluation{Status::solved, sum(terms)} : doubt();
    }

    bool has_unlocated_breaks() const { return !breaks_.unlocated.empty(); }

    /// For numeric data: whether the antiderivative rises by the integral inside each piece.
    bool agrees_with_quadrature() const {
        RealFunction antiderivative(antiderivative_, x_);
        const auto agrees = [&](const Ball& from, const Ball& to) -> std::optional<bool> {
            const Ball area = quadrature(integral_.f, x_, from, to, {compared_bits, scale(from, to), precision});
            for (const long bits : {precision, 4 * precision, 16 * precision}) {
                if (!area.is_finite()) break;
                const Ball rise = difference(antiderivative(to, bits), antiderivative(from, bits), bits);
                if (!rise.is_finite()) continue;
                if (!rise.overlaps(area)) return false;
                if (rise.accurate_bits() >= compared_bits || rise.magnitude() <= 2 * area.magnitude() + 1e-30)
                    return true;
            }
            return std::nullopt;
        };
        for (std::size_t i = 1; i < points_.size(); ++i) {
            const Ball from = beside(points_[i - 1], Side::right, closeness, 16 * precision);
            const Ball to = beside(points_[i], Side::left, closeness, 16 * precision);
            if (difference(to, from, precision).real() <= 0) continue;
            const bool open_below = infinite_sign(points_[i - 1]) != 0;
            const bool open_above = infinite_sign(points_[i]) != 0;
            if (!open_below && !open_above) {
                const std::optional<bool> whole = agrees(from, to);
                if (whole == true) continue;
                if (whole == false) return false;
                // Waves may crowd towards an end, as those of sin(1/x) do.
                if (!has_unlocated_breaks() && agrees(inward(from, to), inward(to, from)) == true) continue;
            }
            // Too many waves, or too steep a decay, for quadrature: the stretches next to the finite ends stand in.
            const Ball start = open_below ? to : from;
            const Ball reach = window(start, open_below ? from : to);
            const bool is_whole = reach.overlaps(open_below ? from : to);
            if (!is_whole && has_unlocated_breaks()) return false;
            if ((is_whole && !open_below && !open_above) || agrees(start, reach) != true) return false;
        }
        return true;
    }

private:
    Evaluation doubt() const {
        return unsure("a singularity or a jump may lie between the limits", placement_.undecided);
    }

    Limit end_value(const Expr& point, Side side, bool is_break) const {
        if (!is_break && infinite_sign(point) == 0) {
            const MaybeExpr value = attempt([&] { return MaybeExpr(substitute(antiderivative_, x_, point)); });
            const Limit direct{Limit::Outcome::finite, value.value_or(0)};
            if (value && (!integral_.is_numeric() || confirms(direct, antiderivative_, x_, point, side, context_)))
                return direct;
        }
        return confirmed_limit(antiderivative_, x_, point, side, context_);
    }

    /// A point at which the antiderivative is continuous may lie anywhere.
    bool doubts_are_harmless() const {
        for (const Expr& point : placement_.doubtful) {
            const Limit left = confirmed_limit(antiderivative_, x_, point, Side::left, context_);
            if (!left.is_finite() || !confirms(left, antiderivative_, x_, point, Side::right, context_)) return false;
        }
        return true;
    }

    /// The binary exponent of the integrand's size, or 0 if that is more.
    long scale(const Ball& from, const Ball& to) const {
        constexpr double least_size = 1e-60;
        RealFunction f(integral_.f, x_);
        double size = least_size;
        for (const double share : {0.0, 0.137, 0.519, 0.883, 1.0}) {
            size = std::max(size, f(Ball(from.real() + share * (to.real() - from.real())), 64).magnitude());
        }
        return size < 1 ? std::ilogb(size) : 0;
    }

    /// The point, on the way to `end`, up to which the arguments of exponentials and waves change but little.
    Ball window(const Ball& start, const Ball& end) const {
        constexpr double most_change = 100;
        const Exprs waves = collect(integral_.f, [&](const Expr& e) {
            if (e.is_power()) return !free_of(e.exponent(), x_);
            return e.is_call() &&
                   (is_circular(e.function()) || is_hyperbolic(e.function()) || e.function() >= Fn::floor);
        });
        Ball step = difference(start, end, 16 * precision);
        for (const Expr& wave : waves) {
            RealFunction argument(wave.operands().back(), x_);
            const auto at = [&](const Ball& distance) {
                return argument(difference(start, distance, precision), precision);
            };
            while (step.magnitude() > 1 &&
                   !(difference(at(step), at(Ball(std::copysign(0.5, step.real()))), precision).magnitude() <
                     most_change)) {
                acb_mul_2exp_si(raw(step), raw(step), -1);
            }
        }
        return difference(start, step, 16 * precision);
    }

    const Definite& integral_;
    const Expr& x_;
    const Expr& antiderivative_;
    const Context& context_;
    Breaks breaks_;
    Placement placement_;
    Exprs points_;
};

/// Whether the numeric problems at samples of the parameters have the claimed outcome.
bool holds_at_samples(const Evaluation& claim, const Definite& integral, const Expr& antiderivative,
                      const Context& context) {
    const auto samples = parameter_samples(list(Exprs{integral.f, integral.low, integral.high}), integral.x, context);
    for (const Replacements& sample : samples) {
        const bool holds = attempt([&] {
            Definite numeric = integral.with(sample);
            const int orientation = compare_points(numeric.high, numeric.low, context).value_or(0);
            if (orientation < 0) std::swap(numeric.low, numeric.high);
            const Expr primitive = substitute(antiderivative, sample);
            const Evaluator evaluator(numeric, primitive, context);
            const Evaluation found = evaluator.value();
            if (found.status != claim.status) return false;
            if (found.status == Status::divergent) return true;
            return seems_zero(orientation * found.value - substitute(claim.value, sample), context) &&
                   evaluator.agrees_with_quadrature();
        });
        if (!holds) return false;
    }
    return !samples.empty();
}

}  // namespace

Evaluation evaluate_by_antiderivative(const Definite& integral, const Expr& antiderivative, const Context& context) {
    const Evaluator evaluator(integral, antiderivative, context);
    if (!integral.is_numeric() && evaluator.has_unlocated_breaks())
        return unsure("the singularities could not be located");
    const Evaluation claim = evaluator.value();
    if (claim.status == Status::unsolved) return claim;
    // Unforeseen jumps would spoil a value, or a divergence at infinity.
    const bool is_bounded = infinite_sign(integral.low) == 0 && infinite_sign(integral.high) == 0;
    const bool holds = integral.is_numeric()
                           ? (claim.status == Status::divergent && is_bounded) || evaluator.agrees_with_quadrature()
                           : holds_at_samples(claim, integral, antiderivative, context);
    return holds ? claim : unsure("quadrature does not confirm the closed form");
}

}  // namespace antideriv
