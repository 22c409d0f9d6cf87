#pragma once

#include <cmath>
#include <limits>

#include "antideriv/functions.hpp"
#include "numeric/ball.hpp"

// Circular arithmetic in doubles. Unlike a Box, a disc may be wide, and a function of it is finite only if that is
// analytic on all of it. The C library's elementary functions are trusted to eight units in the last place.
namespace antideriv::discs {

constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// The complex numbers within a radius of a centre.
struct Disc {
    double real = 0;
    double imaginary = 0;
    double radius = 0;

    /// A centre that was rounded once, and a radius that was computed with a few roundings.
    static Disc rounded(double real, double imaginary, double radius) {
        constexpr double underflow = std::numeric_limits<double>::min() / epsilon;
        return {real, imaginary,
                radius * (1 + 16 * epsilon) + (std::abs(real) + std::abs(imaginary)) * epsilon + underflow};
    }
    static Disc unbounded() { return {0, 0, std::numeric_limits<double>::infinity()}; }
    static Disc enclosing(const Ball& ball);
    /// The square around it.
    Ball to_ball() const;

    bool is_finite() const { return std::isfinite(radius); }
    /// The absolute value of the centre, to two units in the last place.
    double size() const {
        if (imaginary == 0) return std::abs(real);
        const double square = real * real + imaginary * imaginary;
        return std::isnormal(square * epsilon) ? std::sqrt(square) : std::hypot(real, imaginary);
    }
    /// Bounds of the absolute value. The lower is not positive if the disc may hold zero.
    double greatest() const { return (size() + radius) * (1 + 4 * epsilon); }
    double least() const { return (size() * (1 - 4 * epsilon) - radius) * (1 - 2 * epsilon); }
    /// Whether it is clear of zero and of the negative real axis.
    bool is_off_cut() const { return real > 0 ? least() > 0 : std::abs(imaginary) > radius; }
    bool is_accurate_to(double share) const { return is_finite() && radius <= share * size(); }
    Disc widened(double error) const { return rounded(real, imaginary, radius + error); }

    Disc operator-() const { return {-real, -imaginary, radius}; }
    friend Disc operator+(const Disc& a, const Disc& b) {
        return rounded(a.real + b.real, a.imaginary + b.imaginary, a.radius + b.radius);
    }
    friend Disc operator*(const Disc& a, const Disc& b) {
        const double first = a.size();
        const double second = b.size();
        const double spread = first * b.radius + a.radius * (second + b.radius);
        if (a.imaginary == 0) return rounded(a.real * b.real, a.real * b.imaginary, spread);
        return rounded(a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real,
                       spread + 2 * epsilon * first * second);
    }
};

Disc inverse(const Disc& z);
Disc integer_power(const Disc& z, long n);
Disc exponential(const Disc& z);
// Principal values.
Disc logarithm(const Disc& z);
Disc square_root(const Disc& z);
inline Disc power(const Disc& z, const Disc& exponent) { return exponential(exponent * logarithm(z)); }
/// log(1 + z) and exp(z) - 1, which keep their digits for a small real z.
Disc logarithm_of_successor(const Disc& z);
Disc exponential_less_one(const Disc& z);
/// A circular or hyperbolic function.
Disc wave(Fn function, const Disc& z);
/// An inverse one, for a centre in its real domain.
Disc inverse_wave(Fn function, const Disc& z);

}  // namespace antideriv::discs
