#include "numeric/box.hpp"

#include <numbers>

#include "expr/function_info.hpp"
#include "numeric/arb.hpp"

namespace antideriv {
namespace {

using Real = Interval::Real;

constexpr Real infinite = std::numeric_limits<Real>::infinity();
constexpr Interval unbounded{0, infinite};
constexpr Box indeterminate{unbounded, unbounded};
constexpr Interval pi_interval{std::numbers::pi_v<Real>, 4 * Interval::epsilon};
constexpr Box one{{1}};
constexpr Box one_half{{0.5}};
constexpr Box imaginary_unit{{}, {1}};
/// Over a narrower interval, a function's slope is within a factor of two of its bound at the midpoint.
constexpr Real narrow = 0.25;

/// A value from the C library, of a function that moves by at most `change` over the argument.
Interval from_library(Real value, Real change) {
    return Interval::rounded(value, change + 8 * Interval::epsilon * std::abs(value) + Interval::tiny);
}

Interval reciprocal(const Interval& a) {
    const Real size = std::abs(a.mid);
    if (!(a.radius < narrow * size)) return unbounded;
    return Interval::rounded(1 / a.mid, a.radius / size / (size - a.radius) + Interval::tiny);
}

Interval real_exp(const Interval& a) {
    const Real value = std::exp(a.mid);
    return a.radius < narrow ? from_library(value, 2 * value * a.radius) : unbounded;
}

struct Waves {
    Interval sine;
    Interval cosine;
};

Waves circular_waves(const Interval& a) {
    if (a.is_zero()) return {{}, {1}};
    return {from_library(std::sin(a.mid), a.radius), from_library(std::cos(a.mid), a.radius)};
}

Waves hyperbolic_waves(const Interval& a) {
    if (a.is_zero()) return {{}, {1}};
    if (!(a.radius < narrow)) return {unbounded, unbounded};
    const Real cosine = std::cosh(a.mid);
    return {from_library(std::sinh(a.mid), 2 * cosine * a.radius), from_library(cosine, 2 * cosine * a.radius)};
}

Box principal_log(const Box& z) {
    const Real size = z.is_real() ? std::abs(z.real.mid) : std::hypot(z.real.mid, z.imaginary.mid);
    const Real spread = z.real.radius + z.imaginary.radius;
    const bool meets_cut = !z.is_real() && z.real.mid < 0 && z.imaginary.contains_zero();
    if (!(spread < narrow * size) || meets_cut) return indeterminate;
    const Real change = spread / (size - spread);
    if (z.is_real()) return {from_library(std::log(size), change), z.real.mid < 0 ? pi_interval : Interval{}};
    return {from_library(std::log(size), change + 8 * Interval::epsilon),
            from_library(std::atan2(z.imaginary.mid, z.real.mid), change)};
}

Box trigonometric(Ratio ratio, bool hyperbolic, const Box& z) {
    const Waves a = hyperbolic ? hyperbolic_waves(z.real) : circular_waves(z.real);
    const Waves b = hyperbolic ? circular_waves(z.imaginary) : hyperbolic_waves(z.imaginary);
    const Box sine{a.sine * b.cosine, a.cosine * b.sine};
    const Box cosine{a.cosine * b.cosine, hyperbolic ? a.sine * b.sine : -(a.sine * b.sine)};
    switch (ratio) {
        case Ratio::sine: return sine;
        case Ratio::cosine: return cosine;
        case Ratio::tangent: return sine * inverse(cosine);
        case Ratio::cotangent: return cosine * inverse(sine);
        case Ratio::secant: return inverse(cosine);
        default: return inverse(sine);
    }
}

/// A monotonic function is enclosed by its values at the ends; off its real domain it is given by logarithms.
template <class OnReals, class ByLogarithms>
Box monotonic(const Box& z, OnReals on_reals, ByLogarithms by_logarithms) {
    if (!z.is_real()) return by_logarithms();
    const Real reach = Interval::rounded(z.real.mid, z.real.radius).radius;
    const Real first = on_reals(z.real.mid - reach);
    const Real last = on_reals(z.real.mid + reach);
    if (std::isnan(first) || std::isnan(last)) return by_logarithms();
    return {from_library((first + last) / 2, std::abs(first - last))};
}

Box inverse_function(Fn function, const Box& z) {
    const Box& i = imaginary_unit;
    const auto arcsine = [&] { return Box{} - i * principal_log(i * z + principal_root(one - z * z, 2)); };
    const auto area_tangent = [](const Box& w) { return one_half * (principal_log(one + w) - principal_log(one - w)); };
    switch (function) {
        case Fn::asin: return monotonic(z, asinl, arcsine);
        case Fn::acos: return monotonic(z, acosl, [&] { return one_half * Box{pi_interval} - arcsine(); });
        case Fn::atan: return monotonic(z, atanl, [&] { return Box{} - i * area_tangent(i * z); });
        case Fn::atanh: return monotonic(z, atanhl, [&] { return area_tangent(z); });
        case Fn::asinh: return monotonic(z, asinhl, [&] { return principal_log(z + principal_root(z * z + one, 2)); });
        case Fn::acosh:
            return monotonic(
                z, acoshl, [&] { return principal_log(z + principal_root(z + one, 2) * principal_root(z - one, 2)); });
        case Fn::acot: return inverse_function(Fn::atan, inverse(z));
        case Fn::asec: return inverse_function(Fn::acos, inverse(z));
        case Fn::acsc: return inverse_function(Fn::asin, inverse(z));
        case Fn::acoth: return inverse_function(Fn::atanh, inverse(z));
        case Fn::asech: return inverse_function(Fn::acosh, inverse(z));
        case Fn::acsch: return inverse_function(Fn::asinh, inverse(z));
        default: return indeterminate;
    }
}

Interval from_arb(arb_srcptr a) {
    if (arb_is_zero(a) != 0) return {};
    const double mid = arf_get_d(arb_midref(a), ARF_RND_NEAR);
    using Double = std::numeric_limits<double>;
    return Interval::rounded(mid, Real{mag_get_d(arb_radref(a))} + std::abs(mid) * Double::epsilon() + Double::min());
}

void to_arb(arb_ptr result, const Interval& a) {
    const auto mid = static_cast<double>(a.mid);
    const auto radius = static_cast<double>(Interval::rounded(0, a.radius + std::abs(a.mid - mid)).radius);
    arb_set_d(result, mid);
    if (!a.is_zero()) mag_set_d(arb_radref(result), std::nextafter(radius, HUGE_VAL));
}

}  // namespace

Box Box::enclosing(const Ball& ball) {
    if (!ball.is_finite()) return indeterminate;
    return {from_arb(acb_realref(raw(ball))), from_arb(acb_imagref(raw(ball)))};
}

Ball Box::to_ball() const {
    Ball ball;
    to_arb(acb_realref(raw(ball)), real);
    to_arb(acb_imagref(raw(ball)), imaginary);
    return ball;
}

bool Box::overlaps(const Box& other) const {
    const auto meet = [](const Interval& a, const Interval& b) {
        return std::abs(a.mid - b.mid) <= a.radius + b.radius;
    };
    return meet(real, other.real) && meet(imaginary, other.imaginary);
}

bool Box::is_accurate_to(int bits) const {
    const Real magnitude = std::fmax(std::abs(real.mid), std::abs(imaginary.mid));
    return is_finite() && (real.radius + imaginary.radius) * static_cast<Real>(2L << bits) <= magnitude;
}

Box inverse(const Box& z) {
    if (z.is_real()) return {reciprocal(z.real)};
    const Interval scale = reciprocal(z.real * z.real + z.imaginary * z.imaginary);
    return std::isfinite(scale.radius) ? Box{z.real * scale, -z.imaginary * scale} : indeterminate;
}

Box integer_power(const Box& z, long n) {
    if (n < 0) return inverse(integer_power(z, -n));
    if (n <= 1) return n == 0 ? one : z;
    const Box half = integer_power(z, n / 2);
    return n % 2 == 0 ? half * half : half * half * z;
}

Box principal_root(const Box& z, long n) {
    if (n != 2 || !z.is_real()) return exp(principal_log(z) * Box{Interval::rounded(Real{1} / n, 0)});
    if (z.real.contains_zero()) return indeterminate;
    const Real root = std::sqrt(std::abs(z.real.mid));
    const Interval size = Interval::rounded(root, z.real.radius / root);
    return z.real.mid > 0 ? Box{size} : Box{{}, size};
}

Box exp(const Box& z) {
    const Interval size = real_exp(z.real);
    const Waves turn = circular_waves(z.imaginary);
    return {size * turn.cosine, size * turn.sine};
}

Box elementary(Fn function, const Box& z) {
    if (function == Fn::log) return principal_log(z);
    if (!is_circular(function) && !is_hyperbolic(function)) return inverse_function(function, z);
    return trigonometric(ratio_of(function), is_hyperbolic(function), z);
}

}  // namespace antideriv
