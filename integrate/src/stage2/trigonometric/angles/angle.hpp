#pragma once

#include "expr/tree.hpp"

namespace antideriv::trigonometric {

/// The circular functions (sign 1) or the hyperbolic ones (sign -1): cos^2 + sign sin^2 = 1 and cos' = -sign sin.
/// Names and comments in this folder speak of the circular ones and mean both.
struct Family {
    int sign = 1;

    bool is_circular() const { return sign > 0; }
    Expr sine(const Expr& u) const { return monomial(u, 1, 0); }
    Expr cosine(const Expr& u) const { return monomial(u, 0, 1); }
    Expr tangent(const Expr& u) const { return monomial(u, 1, -1); }
    /// sin(u)^i cos(u)^j, in the fewest of the six functions.
    Expr monomial(const Expr& u, long i, long j) const;
    /// The e for which cos(u) + e sin(u) = exp(e u): %i or 1.
    Expr unit() const { return is_circular() ? constants::i() : 1; }
};

/// One of the twelve functions, as sin^sines cos^cosines.
struct Ratio {
    Family family;
    int sines;
    int cosines;
};
/// Empty unless `e` is a call of one of them.
std::optional<Ratio> as_ratio(const Expr& e);

/// Their distinct calls in `e` that depend on x, inner ones first.
Exprs ratios_in(const Expr& e, const Expr& x);
/// The first of them, outer ones first; null if there is none. It lives as long as `e`.
const Expr* first_ratio_in(const Expr& e, const Expr& x);
/// Whether one of them stands inside a sum.
bool has_sum_of_ratios(const Expr& e, const Expr& x);
bool have_one_argument(const Exprs& calls);
/// The family of all these calls, if there are some and they have the same.
std::optional<Family> common_family(const Exprs& calls);

/// argument = multiple * u + shift.
struct Harmonic {
    Expr argument;
    long multiple;
    Expr shift;
};

/// An angle u = c + rate * x of which every argument in an integrand is a harmonic.
struct Angle {
    Family family;
    Expr x;
    Expr u;
    Expr rate;
    std::vector<Harmonic> harmonics;

    /// Null if it is not among the harmonics.
    const Harmonic* find(const Expr& argument) const;
    Angle halved() const;
};
/// `e` with atan(tan(u)) and its kin replaced by the multiple of x that has the same derivative.
Expr unwound(const Expr& e, const Angle& angle);
/// The largest such angle.
std::optional<Angle> common_angle(const Expr& f, const Expr& x);

}  // namespace antideriv::trigonometric
