#include "definite/quadrature/estimate/curve.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "numeric/box.hpp"

namespace antideriv::estimation {
namespace {

constexpr int wanted_bits = 46;
/// What a point costs besides its formula, in units of work.
constexpr long work_per_point = 120;

bool is_special(const Expr& e) {
    return e.is_call() && function_info(e.function()).function_class > FunctionClass::elementary;
}

/// The leading 53 bits, with any exponent.
Ball as_ball(Real t) {
    int exponent = 0;
    Ball ball(static_cast<double>(std::frexp(t, &exponent)));
    acb_mul_2exp_si(raw(ball), raw(ball), exponent);
    return ball;
}

Real as_real(arb_srcptr part) {
    constexpr long range = std::numeric_limits<Real>::max_exponent / 2;
    const long exponent = arf_abs_bound_lt_2exp_si(arb_midref(part));
    if (std::abs(exponent) > range) return exponent < 0 ? 0 : std::numeric_limits<Real>::infinity();
    Ball scaled;
    arb_mul_2exp_si(acb_realref(raw(scaled)), part, -exponent);
    return std::ldexp(static_cast<Real>(scaled.real()), static_cast<int>(exponent));
}

std::optional<Complex> as_complex(const Ball& ball) {
    const Complex z(as_real(acb_realref(raw(ball))), as_real(acb_imagref(raw(ball))));
    return ball.is_finite() && std::isfinite(z.real() + z.imag()) ? std::optional(z) : std::nullopt;
}

/// The steps, in a sum with weights that will not cancel.
Expr numbered_cases(const Expr& e, const Expr& t) {
    Expr total = 0;
    long count = 0;
    for (const Expr& part : collect(e, [](const Expr& u) { return is_in(u, Family::sign, Family::rounding); })) {
        if (free_of(part, t)) continue;
        const Expr step = is_in(part, Family::sign) ? call(Fn::signum, {part[0]}) : part;
        total += step * rational(1, 101 + 2 * count++);
    }
    return total;
}

}  // namespace

Curve::Curve(const Expr& e, const Expr& t)
    : e_(e),
      t_(t),
      is_nested_(contains(e, is_inner_integral)),
      is_special_(contains(e, [&](const Expr& u) { return is_special(u) && !free_of(u, t); })),
      cases_(is_nested_ ? 0 : numbered_cases(e, t)),
      program_({t}, {.snap_to_real_axis = true}),
      cases_program_({t}),
      slot_(program_.add(is_nested_ ? 0 : e)),
      cases_slot_(cases_program_.add(cases_)) {
    if (is_special_ && !is_nested_) on_discs_.emplace(e, t, discs::DiscFunction::Options{});
}

Real Curve::tolerance() const { return is_nested_ ? 1e-10L : 1e-12L; }

std::optional<Complex> Curve::operator()(Real t) {
    // Arb cannot be interrupted, and its special functions may take very long at extreme arguments.
    constexpr long most_special_octaves = 500;
    constexpr long most_hardware_octaves = 1000;
    constexpr long first_precision = 96;
    checkpoint(work_per_point);
    if (!(t > 0)) return std::nullopt;
    const long octaves = std::abs(std::ilogb(t));
    if ((is_special_ || is_nested_) && octaves > most_special_octaves) return std::nullopt;
    if (is_nested_) return with_inner_integrals(t);
    if (!is_special_ && octaves < most_hardware_octaves) {
        const auto input = static_cast<double>(t);
        const std::span<const Box> values = program_.run_in_hardware({&input, 1});
        if (!values.empty() && values[slot_].is_accurate_to(wanted_bits))
            return Complex(values[slot_].real.mid, values[slot_].imaginary.mid);
    }
    if (const std::optional<Complex> value = by_discs(t)) return value;
    const Ball point = as_ball(t);
    const long last_precision = 4 * first_precision + (is_special_ ? 1 : 4) * octaves;
    for (long precision = first_precision;; precision *= 2) {
        program_.run({&point, 1}, precision);
        const Ball& value = program_[slot_];
        if (value.is_finite() && value.accurate_bits() >= wanted_bits) return as_complex(value);
        if (precision < last_precision) continue;
        const bool vanishes = value.is_finite() && value.magnitude() * t < std::ldexp(Real{1}, -2 * first_precision);
        return vanishes ? std::optional(Complex()) : std::nullopt;
    }
}

/// The radius is some hundred times the error. Far out, it grows with the rounding of a phase; and near the zero of a
/// wave, it counts against the amplitude that the points before have shown.
std::optional<Complex> Curve::by_discs(Real t) {
    constexpr double widest_share = 0x1p-35;
    constexpr double first_far_point = 64;
    constexpr double most_widening = 64;
    constexpr double fading = 0.9;
    constexpr double neighbourhood = 0.05;
    if (!on_discs_) return std::nullopt;
    const auto point = static_cast<double>(t);
    const discs::Disc value = (*on_discs_)({point});
    const bool is_next = std::abs(point - std::exchange(last_point_, point)) < neighbourhood * point;
    amplitude_ = std::max(value.least(), is_next ? fading * amplitude_ : 0);
    const double allowed = widest_share * std::clamp(point / first_far_point, 1.0, most_widening) * amplitude_;
    return value.radius < allowed ? std::optional(Complex(value.real, value.imaginary)) : std::nullopt;
}

std::optional<Complex> Curve::with_inner_integrals(Real t) const {
    return attempt([&]() -> std::optional<Complex> {
        bool has_failed = false;
        const Expr value = replace(substitute(e_, t_, midpoint(as_ball(t))), [&](const Expr& part) -> MaybeExpr {
            if (!is_inner_integral(part)) return std::nullopt;
            const auto inner = estimate_integral({part[0], part[1], part[2], part[3]});
            has_failed = has_failed || !inner || inner->error > tolerance() * inner->mass;
            if (!inner) return 1;
            return midpoint(as_ball(inner->value.real())) + midpoint(as_ball(inner->value.imag())) * constants::i();
        });
        return has_failed ? std::nullopt : as_complex(evaluate(value));
    });
}

double Curve::case_at(Real t) {
    constexpr long precision = 128;
    const Ball point = as_ball(t);
    cases_program_.run({&point, 1}, precision);
    // The sign of a complex number is no step.
    return cases_program_[cases_slot_].is_real() ? cases_program_[cases_slot_].real() : 0;
}

std::optional<Real> Curve::switch_between(Real a, Real b) {
    constexpr Real resolution = 0x1p-50L;
    if (cases_.is_zero()) return std::nullopt;
    // The ends may be switches themselves.
    a *= 1 + 16 * resolution;
    b *= 1 - 16 * resolution;
    const double first = case_at(a);
    if (a >= b || case_at(b) == first) return std::nullopt;
    while (b - a > resolution * b) (case_at((a + b) / 2) == first ? a : b) = (a + b) / 2;
    return b;
}

}  // namespace antideriv::estimation
