#include "numeric/box.hpp"

#include <algorithm>
#include <bit>
#include <numbers>

#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "numeric/waves.hpp"

namespace antideriv {
namespace {

/// The elementary functions on boxes of one width.
template <class Real>
struct Enclosures {
    using Interval = IntervalOf<Real>;
    using Box = BoxOf<Real>;

    static constexpr Real infinite = std::numeric_limits<Real>::infinity();
    static constexpr Interval unbounded{0, infinite};
    static constexpr Box indeterminate{unbounded, unbounded};
    static constexpr Interval pi_interval{std::numbers::pi_v<Real>, 4 * Interval::epsilon};
    static constexpr Box one{{1}};
    static constexpr Box one_half{{0.5}};
    static constexpr Box imaginary_unit{{}, {1}};
    /// Over a narrower interval, a function's slope is within a factor of two of its bound at the midpoint.
    static constexpr Real narrow = 0.25;

    /// A value from the C library, of a function that moves by at most `change` over the argument.
    static Interval from_library(Real value, Real change) {
        return Interval::rounded(value, change + 8 * Interval::epsilon * std::abs(value) + Interval::tiny);
    }

    static Interval reciprocal(const Interval& a) {
        const Real size = std::abs(a.mid);
        if (!(a.radius < narrow * size)) return unbounded;
        const Real value = 1 / a.mid;
        const Real share = a.radius * std::abs(value);
        // 1/(1 - s) < 1 + 2 s, for s < 1/2.
        return Interval::rounded(value, share * std::abs(value) * (1 + 2 * share) + Interval::tiny);
    }

    /// The square root of the absolute value.
    static Interval root_of_size(const Interval& a) {
        if (a.contains_zero()) return unbounded;
        const Real root = std::sqrt(std::abs(a.mid));
        return Interval::rounded(root, a.radius / root);
    }

    /// The larger part of sqrt(x + i y) is t = sqrt((|z| + |x|)/2) in size, and the other is y/(2 t).
    static Box square_root(const Box& z) {
        const auto& [x, y] = z;
        if (z.is_real()) return x.mid > 0 ? Box{root_of_size(x)} : Box{{}, root_of_size(x)};
        const bool is_left = x.mid < 0;
        if (is_left && y.contains_zero()) return indeterminate;
        const Interval larger = root_of_size((root_of_size(x * x + y * y) + (is_left ? -x : x)) * one_half.real);
        const Interval other = y * reciprocal(larger + larger);
        return !is_left ? Box{larger, other} : y.mid > 0 ? Box{other, larger} : Box{-other, -larger};
    }

    /// By squaring, for n > 0.
    template <class Value>
    static Value natural_power(const Value& base, unsigned long n) {
        Value power = base;
        for (unsigned long bit = std::bit_floor(n) / 2; bit != 0; bit /= 2) {
            power = power * power;
            if ((n & bit) != 0) power = power * base;
        }
        return power;
    }

    static Interval real_exp(const Interval& a) {
        const Real value = std::exp(a.mid);
        return a.radius < narrow ? from_library(value, 2 * value * a.radius) : unbounded;
    }

    struct Waves {
        Interval sine;
        Interval cosine;
    };

    static Waves circular_waves(const Interval& a) {
        if (a.is_zero()) return {{}, {1}};
        return {from_library(std::sin(a.mid), a.radius), from_library(std::cos(a.mid), a.radius)};
    }

    static Waves hyperbolic_waves(const Interval& a) {
        if (a.is_zero()) return {{}, {1}};
        if (!(a.radius < narrow)) return {unbounded, unbounded};
        const Real cosine = std::cosh(a.mid);
        return {from_library(std::sinh(a.mid), 2 * cosine * a.radius), from_library(cosine, 2 * cosine * a.radius)};
    }

    static Box principal_log(const Box& z) {
        const Real size = z.is_real() ? std::abs(z.real.mid) : std::hypot(z.real.mid, z.imaginary.mid);
        const Real spread = z.real.radius + z.imaginary.radius;
        const bool meets_cut = !z.is_real() && z.real.mid < 0 && z.imaginary.contains_zero();
        if (!(spread < narrow * size) || meets_cut) return indeterminate;
        const Real change = spread / (size - spread);
        if (z.is_real()) return {from_library(std::log(size), change), z.real.mid < 0 ? pi_interval : Interval{}};
        return {from_library(std::log(size), change + 8 * Interval::epsilon),
                from_library(std::atan2(z.imaginary.mid, z.real.mid), change)};
    }

    /// A monotonic function is enclosed by its values at the ends; off its real domain it is given by logarithms.
    template <class OnReals, class ByLogarithms>
    static Box monotonic(const Box& z, OnReals on_reals, ByLogarithms by_logarithms) {
        if (!z.is_real()) return by_logarithms();
        const Real reach = Interval::rounded(z.real.mid, z.real.radius).radius;
        const Real first = on_reals(z.real.mid - reach);
        const Real last = on_reals(z.real.mid + reach);
        if (std::isnan(first) || std::isnan(last)) return by_logarithms();
        return {from_library((first + last) / 2, std::abs(first - last))};
    }

    static Box inverse_function(Fn function, const Box& z) {
        const Box& i = imaginary_unit;
        const auto arcsine = [&] { return Box{} - i * principal_log(i * z + (one - z * z).principal_root(2)); };
        const auto area_tangent = [](const Box& w) {
            return one_half * (principal_log(one + w) - principal_log(one - w));
        };
        switch (function) {
            case Fn::asin:
                return monotonic(
                    z, [](Real t) { return std::asin(t); }, arcsine);
            case Fn::acos:
                return monotonic(
                    z, [](Real t) { return std::acos(t); }, [&] { return one_half * Box{pi_interval} - arcsine(); });
            case Fn::atan:
                return monotonic(
                    z, [](Real t) { return std::atan(t); }, [&] { return Box{} - i * area_tangent(i * z); });
            case Fn::atanh:
                return monotonic(
                    z, [](Real t) { return std::atanh(t); }, [&] { return area_tangent(z); });
            case Fn::asinh:
                return monotonic(
                    z, [](Real t) { return std::asinh(t); },
                    [&] { return principal_log(z + (z * z + one).principal_root(2)); });
            case Fn::acosh:
                return monotonic(
                    z, [](Real t) { return std::acosh(t); },
                    [&] { return principal_log(z + (z + one).principal_root(2) * (z - one).principal_root(2)); });
            case Fn::acot: return inverse_function(Fn::atan, z.inverse());
            case Fn::asec: return inverse_function(Fn::acos, z.inverse());
            case Fn::acsc: return inverse_function(Fn::asin, z.inverse());
            case Fn::acoth: return inverse_function(Fn::atanh, z.inverse());
            case Fn::asech: return inverse_function(Fn::acosh, z.inverse());
            case Fn::acsch: return inverse_function(Fn::asinh, z.inverse());
            default: return indeterminate;
        }
    }

    static Interval from_arb(arb_srcptr a) {
        if (arb_is_zero(a) != 0) return {};
        const double mid = arf_get_d(arb_midref(a), ARF_RND_NEAR);
        using Double = std::numeric_limits<double>;
        return Interval::rounded(mid,
                                 Real{mag_get_d(arb_radref(a))} + std::abs(mid) * Double::epsilon() + Double::min());
    }

    static void to_arb(arb_ptr result, const Interval& a) {
        const auto mid = static_cast<double>(a.mid);
        const auto radius = static_cast<double>(Interval::rounded(0, a.radius + std::abs(a.mid - mid)).radius);
        arb_set_d(result, mid);
        if (!a.is_zero()) mag_set_d(arb_radref(result), std::nextafter(radius, HUGE_VAL));
    }
};

}  // namespace

template <class Float>
BoxOf<Float> BoxOf<Float>::enclosing(const Ball& ball) {
    using Rules = Enclosures<Float>;
    if (!ball.is_finite()) return Rules::indeterminate;
    return {Rules::from_arb(acb_realref(raw(ball))), Rules::from_arb(acb_imagref(raw(ball)))};
}

template <class Float>
Ball BoxOf<Float>::to_ball() const {
    Ball ball;
    Enclosures<Float>::to_arb(acb_realref(raw(ball)), real);
    Enclosures<Float>::to_arb(acb_imagref(raw(ball)), imaginary);
    return ball;
}

template <class Float>
bool BoxOf<Float>::overlaps(const Box& other) const {
    const auto meet = [](const Interval& a, const Interval& b) {
        return std::abs(a.mid - b.mid) <= a.radius + b.radius;
    };
    return meet(real, other.real) && meet(imaginary, other.imaginary);
}

template <class Float>
bool BoxOf<Float>::is_accurate_to(int bits) const {
    const Float magnitude = std::max(std::abs(real.mid), std::abs(imaginary.mid));
    return is_finite() && (real.radius + imaginary.radius) * static_cast<Float>(2LL << bits) <= magnitude;
}

template <class Float>
BoxOf<Float> BoxOf<Float>::inverse() const {
    using Rules = Enclosures<Float>;
    if (is_real()) return {Rules::reciprocal(real)};
    const Interval scale = Rules::reciprocal(real * real + imaginary * imaginary);
    return std::isfinite(scale.radius) ? Box{real * scale, -imaginary * scale} : Rules::indeterminate;
}

template <class Float>
BoxOf<Float> BoxOf<Float>::integer_power(long n) const {
    using Rules = Enclosures<Float>;
    if (n == 0) return Rules::one;
    if (is_real()) {
        const Interval power = Rules::natural_power(real, std::abs(n));
        return {n > 0 ? power : Rules::reciprocal(power)};
    }
    const Box power = Rules::natural_power(*this, std::abs(n));
    return n > 0 ? power : power.inverse();
}

template <class Float>
BoxOf<Float> BoxOf<Float>::principal_root(long n) const {
    using Rules = Enclosures<Float>;
    if (n == 2) return Rules::square_root(*this);
    if (n == 4) return Rules::square_root(Rules::square_root(*this));
    return (Rules::principal_log(*this) * Box{Interval::rounded(1 / static_cast<Float>(n), 0)}).exp();
}

template <class Float>
BoxOf<Float> BoxOf<Float>::exp() const {
    const Interval size = Enclosures<Float>::real_exp(real);
    if (is_real()) return {size};
    const auto turn = Enclosures<Float>::circular_waves(imaginary);
    return {size * turn.cosine, size * turn.sine};
}

template <class Float>
BoxOf<Float> BoxOf<Float>::elementary(Fn function) const {
    using Rules = Enclosures<Float>;
    if (function == Fn::log) return Rules::principal_log(*this);
    if (!is_circular(function) && !is_hyperbolic(function)) return Rules::inverse_function(function, *this);
    return BoxWaves<Float>::at(*this, is_hyperbolic(function))[ratio_of(function)];
}

template <class Float>
BoxWaves<Float> BoxWaves<Float>::at(const BoxOf<Float>& z, bool hyperbolic) {
    using Rules = Enclosures<Float>;
    const auto a = hyperbolic ? Rules::hyperbolic_waves(z.real) : Rules::circular_waves(z.real);
    if (z.is_real()) return {{a.sine}, {a.cosine}};
    const auto b = hyperbolic ? Rules::circular_waves(z.imaginary) : Rules::hyperbolic_waves(z.imaginary);
    return {{a.sine * b.cosine, a.cosine * b.sine},
            {a.cosine * b.cosine, hyperbolic ? a.sine * b.sine : -(a.sine * b.sine)}};
}

template <class Float>
BoxOf<Float> BoxWaves<Float>::operator[](Ratio ratio) const {
    switch (ratio) {
        case Ratio::sine: return sine;
        case Ratio::cosine: return cosine;
        case Ratio::tangent: return sine * cosine.inverse();
        case Ratio::cotangent: return cosine * sine.inverse();
        case Ratio::secant: return cosine.inverse();
        default: return sine.inverse();
    }
}

template struct BoxOf<double>;
template struct BoxWaves<double>;
#if LDBL_MANT_DIG == 64
template struct BoxOf<long double>;
template struct BoxWaves<long double>;
#endif

}  // namespace antideriv
