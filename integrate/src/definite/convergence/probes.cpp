#include "definite/convergence/probes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "antideriv/algebra.hpp"
#include "cre/ring.hpp"
#include "numeric/arb.hpp"
#include "real_line/approach.hpp"
#include "real_line/cases.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv {
namespace {

/// Probes come as near as exp(-1000).
constexpr long closest_probe = 1500;
constexpr long probing_precision = 96;

long next_closeness(long closeness) { return closeness + 1 + closeness / 16; }

/// The sign of a real ball, or zero.
int sign_of_ball(const Ball& ball) { return ball.is_real() ? arb_sgn_nonzero(acb_realref(raw(ball))) : 0; }

struct Probe {
    Ball point;
    long precision;
};

/// Points between the limits, rising: an even grid in atan(x), and ever nearer to each end.
std::vector<Probe> probes_of(const Definite& integral) {
    constexpr int grid = 400;
    const auto angle = [](const Expr& end) {
        return infinite_sign(end) != 0 ? infinite_sign(end) * M_PI_2 : std::atan(evaluate(end).real());
    };
    const double from = angle(integral.low);
    const double step = (angle(integral.high) - from) / grid;
    std::vector<Probe> probes;
    for (int i = 1; i < grid; ++i) probes.push_back({Ball(std::tan(from + i * step)), probing_precision});
    const auto rises = [](const Probe& a, const Probe& b) {
        return arb_lt(acb_realref(raw(a.point)), acb_realref(raw(b.point))) != 0;
    };
    for (long closeness = 1; closeness < closest_probe; closeness = next_closeness(closeness)) {
        const long precision = probing_precision + closeness;
        Probe first{beside(integral.low, Side::right, closeness, precision), precision};
        if (rises(first, probes.front())) probes.insert(probes.begin(), std::move(first));
        Probe last{beside(integral.high, Side::left, closeness, precision), precision};
        if (rises(probes.back(), last)) probes.push_back(std::move(last));
    }
    return probes;
}

/// A narrow ball around a change of the sign of u.
Ball narrowed(RealFunction& u, Ball low, Ball high, long precision) {
    constexpr int bisections = 160;
    const int low_sign = sign_of_ball(u(low, precision));
    for (int i = 0; i < bisections; ++i) {
        Ball middle;
        acb_add(raw(middle), raw(low), raw(high), precision);
        acb_mul_2exp_si(raw(middle), raw(middle), -1);
        const int sign = sign_of_ball(u(middle, precision));
        if (sign == 0) break;
        (sign == low_sign ? low : high) = middle;
    }
    arb_union(acb_realref(raw(low)), acb_realref(raw(low)), acb_realref(raw(high)), precision);
    return low;
}

/// The g with f = g/u^n or g/|u|^n, for some n >= 1.
MaybeExpr beside_pole(const Expr& f, const Expr& u) {
    const Expr plain = to_sines_and_cosines(f);
    for (const Expr& form : {plain, rational_form(plain)}) {
        for (const Expr& factor : factors_of(form)) {
            const Expr& base = factor.base().is(Fn::abs) ? factor.base()[0] : factor.base();
            const bool divides = factor.exponent().is_number() && factor.exponent().number() <= -1;
            if (divides && rational_form(base / u).is_number()) return form / factor;
        }
    }
    return std::nullopt;
}

}  // namespace

bool keeps_sign_near(const Expr& u, const Expr& x, const Expr& point, Side side, long closeness,
                     const Context& context) {
    constexpr int fewest_probes = 8;
    const std::optional<int> last = eventual_sign(u, x, point, side, context);
    if (last == 0) return false;
    RealFunction curve(u, x);
    // The signs of the real and the imaginary part, for as long as they stay the same.
    std::optional<std::array<int, 2>> kept;
    int probes = 0;
    for (; closeness < closest_probe; closeness = next_closeness(closeness), ++probes) {
        const long precision = probing_precision + 2 * closeness;
        const Ball value = curve(beside(point, side, closeness, precision), precision);
        if (!value.is_finite()) break;
        const std::array signs{arb_sgn_nonzero(acb_realref(raw(value))), arb_sgn_nonzero(acb_imagref(raw(value)))};
        if (last && signs[0] == -*last) return false;
        if (!kept) kept = signs;
        for (const int part : {0, 1}) (*kept)[part] = (*kept)[part] == signs[part] ? signs[part] : 0;
    }
    return last || (probes >= fewest_probes && kept != std::array{0, 0});
}

std::optional<double> pole_at_zero_of(const Expr& u, const Definite& integral) {
    constexpr long guard_bits = 256;
    const Expr& x = integral.x;
    const MaybeExpr rest = beside_pole(integral.f, u);
    if (!rest || contains(u, is_defined_by_cases)) return std::nullopt;
    RealFunction watched(u, x);
    const Probe* previous = nullptr;
    int previous_sign = 0;
    const std::vector<Probe> probes = probes_of(integral);
    for (const Probe& probe : probes) {
        const int sign = sign_of_ball(watched(probe.point, probe.precision));
        if (sign * previous_sign < 0) {
            // Where u has a bounded slope, 1/|u| is as large as 1/|x - zero|.
            const long precision = guard_bits + std::max(probe.precision, previous->precision);
            const Ball zero = narrowed(watched, previous->point, probe.point, precision);
            const Ball factor = RealFunction(*rest, x)(zero, precision);
            const bool is_pole = watched(zero, precision).is_finite() && factor.is_finite() &&
                                 !factor.contains_zero() && RealFunction(diff(u, x), x)(zero, precision).is_finite();
            if (is_pole) return zero.real();
        }
        if (sign == 0) continue;
        previous = &probe;
        previous_sign = sign;
    }
    return std::nullopt;
}

}  // namespace antideriv
