#include "definite/quadrature/discs/disc.hpp"

#include "expr/function_info.hpp"
#include "numeric/arb.hpp"

namespace antideriv::discs {
namespace {

constexpr double library_error = 8 * epsilon;
/// Up to this radius, or share of the centre, the first terms of a series bound the change of a function.
constexpr double narrow = 0x1p-10;

/// A value from the C library, or the product of two, of a function that moves by at most `change` over the disc.
Disc from_library(double real, double imaginary, double change) {
    const double error = (imaginary == 0 ? 1 : 2) * library_error * (std::abs(real) + std::abs(imaginary));
    return Disc::rounded(real, imaginary, change * (1 + 4 * library_error) + error);
}

/// There the slopes of exp(z) and log(1 + z) are within 2*narrow of 1.
bool is_small_and_real(const Disc& z) { return z.imaginary == 0 && z.greatest() < narrow; }

struct Waves {
    Disc sine;
    Disc cosine;
};

/// f(c + w) = f(c) cos(w) + f'(c) sin(w), or the same with cosh and sinh.
Waves waves_of(const Disc& z, bool is_hyperbolic) {
    const auto pair = [](double t, bool grows) {
        if (t == 0) return std::pair(0.0, 1.0);
        return grows ? std::pair(std::sinh(t), std::cosh(t)) : std::pair(std::sin(t), std::cos(t));
    };
    const auto [sine_a, cosine_a] = pair(z.real, is_hyperbolic);
    const auto [sine_b, cosine_b] = pair(z.imaginary, !is_hyperbolic);
    const Disc sine = from_library(sine_a * cosine_b, cosine_a * sine_b, 0);
    const Disc cosine = from_library(cosine_a * cosine_b, (is_hyperbolic ? 1 : -1) * sine_a * sine_b, 0);
    const double r = z.radius;
    const double odd = r < narrow ? r * (1 + r) : std::sinh(r) * (1 + library_error);
    const double even = r < 1 ? r * r * (1 + r / 4) * 0.51 : odd;
    return {sine.widened(sine.greatest() * even + cosine.greatest() * odd),
            cosine.widened(cosine.greatest() * even + sine.greatest() * odd)};
}

}  // namespace

Disc Disc::enclosing(const Ball& ball) {
    if (!ball.is_finite()) return unbounded();
    const auto centre = [](arb_srcptr part) { return arf_get_d(arb_midref(part), ARF_RND_NEAR); };
    const arb_srcptr a = acb_realref(raw(ball));
    const arb_srcptr b = acb_imagref(raw(ball));
    return rounded(centre(a), centre(b), std::hypot(mag_get_d(arb_radref(a)), mag_get_d(arb_radref(b))));
}

Ball Disc::to_ball() const {
    Ball ball(real, imaginary);
    mag_set_d(arb_radref(acb_realref(raw(ball))), radius);
    mag_set_d(arb_radref(acb_imagref(raw(ball))), radius);
    return ball;
}

/// The image of a wide disc is the disc around conjugate(c)/(|c|^2 - r^2), with the radius r/(|c|^2 - r^2).
Disc inverse(const Disc& z) {
    const double size = z.size();
    const double least = z.least();
    if (!(least > narrow * size)) return Disc::unbounded();
    if (z.radius < narrow * size) {
        const double change = z.radius / size / least;
        return z.imaginary == 0
                   ? Disc::rounded(1 / z.real, 0, change)
                   : Disc::rounded(z.real / size / size, -z.imaginary / size / size, change + 8 * epsilon / size);
    }
    const auto scaled = [&](double t) { return t / (size + z.radius) / (size - z.radius); };
    return Disc::rounded(scaled(z.real), -scaled(z.imaginary), scaled(z.radius) + 32 * epsilon / narrow / least);
}

Disc integer_power(const Disc& z, long n) {
    if (n < 0) return integer_power(inverse(z), -n);
    if (n <= 1) return n == 0 ? Disc{1} : z;
    const Disc half = integer_power(z, n / 2);
    return n % 2 == 0 ? half * half : half * half * z;
}

Disc exponential(const Disc& z) {
    if (!z.is_finite()) return z;
    const double size = std::exp(z.real);
    const double r = z.radius;
    const double change =
        r < narrow ? size * r * (1 + r) : -std::expm1(-r) * std::exp(z.real + r + 4 * epsilon * (std::abs(z.real) + r));
    if (z.imaginary == 0) return from_library(size, 0, change);
    return from_library(size * std::cos(z.imaginary), size * std::sin(z.imaginary), change);
}

Disc logarithm(const Disc& z) {
    const double least = z.least();
    if (!z.is_off_cut() || !(least > 0)) return Disc::unbounded();
    const double share = z.radius / least;
    const double change = share < narrow ? share : std::log1p(share);
    if (z.imaginary == 0) return from_library(std::log(z.real), 0, change);
    return from_library(std::log(z.size()), std::atan2(z.imaginary, z.real), change + 4 * epsilon);
}

Disc logarithm_of_successor(const Disc& z) {
    return is_small_and_real(z) ? from_library(std::log1p(z.real), 0, z.radius * (1 + 2 * narrow))
                                : logarithm(Disc{1} + z);
}

Disc exponential_less_one(const Disc& z) {
    return is_small_and_real(z) ? from_library(std::expm1(z.real), 0, z.radius * (1 + 2 * narrow))
                                : exponential(z) + Disc{-1};
}

Disc square_root(const Disc& z) {
    if (z.imaginary != 0 || !z.is_off_cut()) return power(z, {0.5});
    const double root = std::sqrt(z.real);
    return Disc::rounded(root, 0, z.radius / (root + std::sqrt(z.least())));
}

Disc wave(Fn function, const Disc& z) {
    const auto [sine, cosine] = waves_of(z, is_hyperbolic(function));
    switch (ratio_of(function)) {
        case Ratio::sine: return sine;
        case Ratio::cosine: return cosine;
        case Ratio::tangent: return sine * inverse(cosine);
        case Ratio::cotangent: return cosine * inverse(sine);
        case Ratio::secant: return inverse(cosine);
        default: return inverse(sine);
    }
}

/// Each slope is a power of 1 + z^2 or 1 - z^2, which the distances from their zeros bound.
Disc inverse_wave(Fn function, const Disc& z) {
    const Ratio ratio = ratio_of(function);
    if (ratio == Ratio::cotangent || ratio == Ratio::secant || ratio == Ratio::cosecant) {
        const Ratio opposite = ratio == Ratio::cotangent ? Ratio::tangent
                               : ratio == Ratio::secant  ? Ratio::cosine
                                                         : Ratio::sine;
        return inverse_wave(function_with(family_of(function), opposite), inverse(z));
    }
    const double c = z.real;
    const bool is_upright = function == Fn::atan || function == Fn::asinh;
    const auto distance = [&](double sign) { return (z + (is_upright ? Disc{0, sign} : Disc{sign})).least(); };
    const double first = distance(1);
    const double second = distance(-1);
    const bool is_in_domain = is_upright || (function == Fn::acosh ? c > 1 : std::abs(c) < 1);
    if (z.imaginary != 0 || !is_in_domain || !(first > 0 && second > 0)) return Disc::unbounded();
    const double change =
        ratio == Ratio::tangent ? z.radius / first / second : z.radius / std::sqrt(first) / std::sqrt(second);
    switch (function) {
        case Fn::asin: return from_library(std::asin(c), 0, change);
        case Fn::acos: return from_library(std::acos(c), 0, change);
        case Fn::atan: return from_library(std::atan(c), 0, change);
        case Fn::asinh: return from_library(std::asinh(c), 0, change);
        case Fn::acosh: return from_library(std::acosh(c), 0, change);
        default: return from_library(std::atanh(c), 0, change);
    }
}

}  // namespace antideriv::discs
