// The comparison test, which needs no antiderivative.
#include <fmt/core.h>

#include <cmath>

#include "antideriv/io.hpp"
#include "definite/evaluation.hpp"
#include "numeric/arb.hpp"
#include "real_line/approach.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

bool diverges_at(const Definite& integral, const Expr& point, Side side, const Context& context) {
    const Expr weighted = (infinite_sign(point) != 0 ? integral.x : integral.x - point) * integral.f;
    const Limit size = limit(weighted, integral.x, point, side, context);
    const bool is_large =
        size.is_finite() ? !seems_zero(size.value, context) : size.outcome == Limit::Outcome::infinite;
    return is_large && confirms(size, weighted, integral.x, point, side, context);
}

/// The sign of a real ball, or zero.
int sign_of_ball(const Ball& ball) { return ball.is_real() ? arb_sgn_nonzero(acb_realref(raw(ball))) : 0; }

/// Narrows a change of the sign of u to a zero, and tells where that is if f has a pole there.
std::optional<double> pole_between(RealFunction& f, RealFunction& u, Ball low, Ball high) {
    constexpr long precision = 640;
    constexpr int bisections = 200;
    constexpr long distances[] = {-50, -100};
    constexpr double rounding = 1e-6;
    const int low_sign = sign_of_ball(u(low, precision));
    for (int i = 0; i < bisections; ++i) {
        Ball middle;
        acb_add(raw(middle), raw(low), raw(high), precision);
        acb_mul_2exp_si(raw(middle), raw(middle), -1);
        (sign_of_ball(u(middle, precision)) == low_sign ? low : high) = middle;
    }
    const auto weighted = [&](long exponent) {
        const Ball value = f(difference(low, Ball(std::ldexp(1.0, static_cast<int>(exponent))), precision), precision);
        return value.accurate_bits() > 30 ? std::ldexp(value.magnitude(), static_cast<int>(exponent)) : NAN;
    };
    const double far = weighted(distances[0]);
    return far > 0 && weighted(distances[1]) > (1 - rounding) * far ? std::optional(low.real()) : std::nullopt;
}

/// A pole at a zero of u that has no closed form.
std::optional<double> unlocated_pole(const Definite& integral, const Expr& u) {
    constexpr int grid = 400;
    constexpr long precision = 64;
    const auto angle = [](const Expr& end) {
        return infinite_sign(end) != 0 ? infinite_sign(end) * M_PI_2 : std::atan(evaluate(end).real());
    };
    const double from = angle(integral.low);
    const double step = (angle(integral.high) - from) / grid;
    RealFunction f(integral.f, integral.x);
    RealFunction watched(u, integral.x);
    Ball previous;
    int previous_sign = 0;
    for (int i = 1; i < grid; ++i) {
        const Ball point(std::tan(from + i * step));
        const int sign = sign_of_ball(watched(point, precision));
        if (sign * previous_sign < 0) {
            if (const auto pole = pole_between(f, watched, previous, point)) return pole;
        }
        previous = point;
        previous_sign = sign;
    }
    return std::nullopt;
}

}  // namespace

Evaluation divergence_at(const Expr& x, const Expr& point) {
    return {Status::divergent, 0, fmt::format("the integral diverges at {} = {}", to_string(x), to_string(point))};
}

Evaluation test_divergence(const Definite& integral, const Context& context) {
    constexpr std::size_t most_tested = 24;
    const auto& [f, x, low, high] = integral;
    if (compare_points(low, high, context) != -1) return {};
    const Breaks breaks = find_breaks(f, x, context);
    const Placement placement = place_breaks(breaks, low, high, context);
    const auto is_suspect = [&](const Expr& end, bool is_break) {
        return is_break || infinite_sign(end) != 0 || !breaks.unlocated.empty();
    };
    if (is_suspect(low, placement.at_low) && diverges_at(integral, low, Side::right, context))
        return divergence_at(x, low);
    for (const Expr& point : Operands(placement.inside).first(std::min(most_tested, placement.inside.size()))) {
        for (const Side side : {Side::left, Side::right}) {
            if (diverges_at(integral, point, side, context)) return divergence_at(x, point);
        }
    }
    if (is_suspect(high, placement.at_high) && diverges_at(integral, high, Side::left, context))
        return divergence_at(x, high);
    for (const Expr& u : integral.is_numeric() ? breaks.unlocated : Exprs{}) {
        if (const auto pole = unlocated_pole(integral, u)) {
            return {Status::divergent, 0, fmt::format("the integral diverges near {} = {:.6g}", to_string(x), *pole)};
        }
    }
    return {};
}

}  // namespace antideriv
