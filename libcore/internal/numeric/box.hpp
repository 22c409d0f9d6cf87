#pragma once

#include <cmath>
#include <limits>

#include "antideriv/functions.hpp"
#include "numeric/widest_real.hpp"

// Ball arithmetic in hardware floating point: the same enclosures as Arb's at its lowest precision, ten times quicker.
// It trusts the C library's elementary functions to eight units in the last place.
namespace antideriv {

class Ball;

/// A real midpoint and a radius. What overflows or cannot be enclosed is not finite.
template <class Float>
struct IntervalOf {
    using Real = Float;
    using Interval = IntervalOf;
    static constexpr Real epsilon = std::numeric_limits<Real>::epsilon();

    Real mid = 0;
    Real radius = 0;

    /// A midpoint that was rounded once, and a radius that was computed with a few roundings.
    static Interval rounded(Real mid, Real radius) {
        return {mid, radius * (1 + 16 * epsilon) + std::abs(mid) * epsilon};
    }
    /// Covers underflow.
    static constexpr Real tiny = std::numeric_limits<Real>::min() / epsilon;

    bool is_zero() const { return mid == 0 && radius == 0; }
    bool contains_zero() const { return !(std::abs(mid) > radius); }

    Interval operator-() const { return {-mid, radius}; }
    friend Interval operator+(const Interval& a, const Interval& b) {
        return rounded(a.mid + b.mid, a.radius + b.radius);
    }
    friend Interval operator*(const Interval& a, const Interval& b) {
        if (a.is_zero() || b.is_zero()) return {};
        return rounded(a.mid * b.mid, std::abs(a.mid) * b.radius + a.radius * (std::abs(b.mid) + b.radius) + tiny);
    }
};

/// A rectangle in the complex plane. A part that is exactly zero stays so, which settles the side of a branch cut.
template <class Float>
struct BoxOf {
    using Box = BoxOf;
    using Interval = IntervalOf<Float>;

    Interval real;
    Interval imaginary;

    static Box enclosing(const Ball& ball);
    Ball to_ball() const;

    bool is_real() const { return imaginary.is_zero(); }
    bool is_finite() const { return std::isfinite(real.radius + imaginary.radius); }
    bool overlaps(const Box& other) const;
    /// Whether so many leading bits are correct, relative to the magnitude.
    bool is_accurate_to(int bits) const;

    Box inverse() const;
    Box integer_power(long n) const;
    /// The principal n-th root.
    Box principal_root(long n) const;
    Box exp() const;
    /// The principal value of log, of a circular or hyperbolic function, or of an inverse one.
    Box elementary(Fn function) const;

    friend Box operator+(const Box& a, const Box& b) { return {a.real + b.real, a.imaginary + b.imaginary}; }
    friend Box operator-(const Box& a, const Box& b) { return {a.real + -b.real, a.imaginary + -b.imaginary}; }
    friend Box operator*(const Box& a, const Box& b) {
        if (a.is_real() && b.is_real()) return {a.real * b.real};
        return {a.real * b.real + -(a.imaginary * b.imaginary), a.real * b.imaginary + a.imaginary * b.real};
    }
};

using Interval = IntervalOf<WidestReal>;
using Box = BoxOf<WidestReal>;

}  // namespace antideriv
