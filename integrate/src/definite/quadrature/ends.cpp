#include "definite/quadrature/ends.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "definite/quadrature/bounds/localise.hpp"
#include "definite/quadrature/waves.hpp"
#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

using bounds::Bounder;
using bounds::Means;

/// Up to this phase it is quicker to integrate waves than to turn them; beyond the next, it is hopeless.
constexpr double few_waves = 400;
constexpr double too_many_waves = 50'000;
constexpr long most_closeness_for_waves = 14;

double error_bits(const Ball& ball) {
    return std::max(mag_get_d_log2_approx(arb_radref(acb_realref(raw(ball)))),
                    mag_get_d_log2_approx(arb_radref(acb_imagref(raw(ball))))) +
           1;
}

/// How much narrower a tail must be before a falling exponential can bring it down to 2^octave. Only an estimate.
long steps_of_fall(const bounds::Bound& bound, const Expr& t, long closeness, long octave) {
    constexpr long most_steps = 8;
    constexpr double spare_bits = 10;
    constexpr long precision = 32;
    Program program({t});
    const Program::Slot slot = program.add(bound.rate);
    const auto bits_of_rate = [&](long at) {
        program.run(std::array{Ball(std::ldexp(1.0, static_cast<int>(-at)))}, precision);
        return program[slot].real() / std::numbers::ln2;
    };
    double previous = bits_of_rate(closeness);
    for (long steps = 1; steps < most_steps; ++steps) {
        const double rate = bits_of_rate(closeness + steps);
        const double size = std::log2(bound.factor.magnitude()) + rate -
                            (bound.order.to_double() + 1) * static_cast<double>(closeness + steps);
        if (!(rate < previous - 1 && size > static_cast<double>(octave) + spare_bits)) return steps;
        previous = rate;
    }
    return most_steps;
}

std::optional<Tail> tail_along_rays(const Expr& g, const Expr& t, long closeness, long precision) {
    for (const long last = std::max(closeness, most_closeness_for_waves); closeness <= last; ++closeness) {
        if (greatest_phase(g, t, closeness, precision) > too_many_waves) break;
        if (auto paths = without_waves(g, t, closeness, precision)) return Tail{closeness, {}, *std::move(paths)};
    }
    return std::nullopt;
}

/// With t = exp(-u), a barely integrable power falls exponentially, and a logarithm becomes a power.
Tail logarithmic_tail(const Expr& g, const Expr& t, long closeness, long precision) {
    Bounder bounder(t, closeness, precision);
    const Expr stretched = replace(localised(g * t, bounder, Means::powers), [&](const Expr& e) -> MaybeExpr {
        if (e == log(t)) return -t;
        if (e.base() == t && free_of(e.exponent(), t)) return exp(-t * e.exponent());
        return std::nullopt;
    });
    return {closeness, {}, {{stretched, t, closeness * log(Expr(2)), constants::infinity()}}};
}

/// With 1/t = log(y), the phase of sin(cosh(1/t)) becomes a power.
Tail exponential_tail(const Expr& g, const Expr& t, long closeness, long precision) {
    Bounder bounder(t, closeness, precision);
    const Expr h = map_bottom_up(localised(g * t * t, bounder, Means::identities),
                                 [&](const Expr& e) { return is_exp(e) ? exp(multiply_out(e[1])) : e; });
    const auto in_y = [&](const Expr& e) { return substitute(e, t, 1 / log(t)); };
    return {closeness, {}, {{in_y(h) / t, t, exp(pow(2, closeness)), constants::infinity()}}};
}

}  // namespace

std::optional<Tail> bounded_tail(const Expr& g, const Expr& t, long least_closeness, const Accuracy& accuracy) {
    constexpr long single_steps = 8;
    constexpr long last_without_bound = 64;
    const long most_closeness = 40 * accuracy.bits;
    std::optional<std::pair<long, double>> previous;
    for (long closeness = least_closeness; closeness <= std::max(most_closeness, least_closeness);) {
        Bounder bounder(t, closeness, accuracy.precision + closeness);
        const bounds::Bound bound = bounder(localised(g, bounder, Means::inequalities));
        const Ball area = bounder.integral(bound);
        const double excess = error_bits(area) - static_cast<double>(accuracy.scale - accuracy.bits);
        if (area.is_finite() && excess <= 0) return Tail{closeness, area};
        long step = closeness < single_steps ? 1 : closeness / 2;
        const bool is_algebraic =
            bound.factor.is_finite() && (bound.rate.is_zero() || bounder.is_imaginary(bounder(bound.rate)));
        if (!is_algebraic && bound.factor.is_finite())
            step = std::max(step, steps_of_fall(bound, t, closeness, accuracy.scale - accuracy.bits));
        if (!area.is_finite()) {
            if (closeness > least_closeness + last_without_bound || (is_algebraic && !bound.factor.contains_zero()))
                break;
            if (is_algebraic) step = closeness;
        } else if (is_algebraic || closeness > 2 * single_steps) {
            // The error falls like a power of the width: at first it is guessed, and then measured.
            const double gain = previous
                                    ? (previous->second - excess) / static_cast<double>(closeness - previous->first)
                                    : bound.order.to_double() + 2;
            step = std::clamp(std::lround(excess / std::max(gain, 1e-3)) + 1, 1L, 8 * closeness);
            previous = {closeness, excess};
        }
        closeness += step;
    }
    return std::nullopt;
}

std::vector<Tail> tails_of(const Expr& g, const Expr& t, long least_closeness, const Accuracy& accuracy,
                           bool may_change_variable) {
    constexpr long far_closeness = 24;
    const long precision = accuracy.precision;
    const std::optional<Tail> bounded = bounded_tail(g, t, least_closeness, accuracy);
    const double phase =
        greatest_phase(g, t, bounded ? bounded->closeness : least_closeness + far_closeness, precision);
    std::vector<Tail> tails;
    if (phase > few_waves) {
        if (auto turned = tail_along_rays(g, t, least_closeness, precision)) tails.push_back(*std::move(turned));
        const bool is_explosive =
            greatest_phase(g, t, least_closeness + most_closeness_for_waves / 2, precision) > 1e30;
        if (may_change_variable && is_explosive && tails.empty())
            tails.push_back(exponential_tail(g, t, least_closeness, precision));
    } else if (may_change_variable && (!bounded || bounded->closeness > 3 * accuracy.bits)) {
        tails.push_back(logarithmic_tail(g, t, least_closeness, precision));
    }
    if (bounded && phase <= too_many_waves) tails.push_back(*bounded);
    return tails;
}

}  // namespace antideriv
