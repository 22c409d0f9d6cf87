#pragma once

#include "stage2/power_products/power_product.hpp"

// Points of the projective line, each held as the linear polynomial that vanishes there; infinity is the constant 1.
namespace antideriv {

/// Proportional to the value of p at the point q, and antisymmetric.
inline Fraction bracket(const Polynomial& p, const Polynomial& q) { return p[0] * q[1] - p[1] * q[0]; }

/// The linear fraction that is 0 at `zero`, 1 at `one` and infinite at `pole`.
Fraction cross_ratio(const PowerProduct& h, const Polynomial& zero, const Polynomial& one, const Polynomial& pole);

/// Two linear polynomials whose product is a multiple of the quadratic: b + 2 c x -+ sqrt(b^2 - 4 a c), or simpler.
std::pair<Polynomial, Polynomial> split_quadratic(Ring& ring, const Polynomial& quadratic);
/// The radicals with each quadratic base split. Empty if a base has a higher degree.
std::optional<std::vector<Radical>> linear_radicals(Ring& ring, const std::vector<Radical>& radicals);

/// residue / point.
struct SimplePole {
    Fraction residue;
    Polynomial point;
};
/// The simple poles of f over linear factors. Empty if a base is of a degree above two, and neither a biquadratic nor a
/// binomial.
std::optional<std::vector<SimplePole>> linear_poles(Ring& ring, const std::vector<PolarPart>& poles);

}  // namespace antideriv
