#pragma once

#include "cre/univariate.hpp"

// Points of the projective line, and poles at points that are written in radicals.
namespace antideriv {

/// A point is held as a linear polynomial that vanishes there, which needs no denominators. Infinity is a constant.
using Point = Polynomial;

inline Point infinity_point() { return 1; }
inline bool is_infinite(const Point& p) { return p.degree() == 0; }
/// The value of the variable at a finite point.
inline Fraction place_of(const Point& p) { return -p[0] / p[1]; }
/// Proportional to the value of p at the point q, and antisymmetric: zero if the points are the same.
inline Fraction bracket(const Point& p, const Point& q) { return p[0] * q[1] - p[1] * q[0]; }
/// The mean of the roots of p.
Point centre_of(const Polynomial& p);
/// p as a polynomial in the linear w.
inline Polynomial in_terms_of(const Polynomial& p, const Point& w) {
    return p.compose(Polynomial({place_of(w), 1 / w[1]}));
}

/// The linear fraction that is 0, 1 and infinite at three points.
struct CrossRatio {
    Point zero;
    Point one;
    Point pole;

    Fraction operator()(const Fraction& x) const {
        return zero(x).factored() * bracket(pole, one) / (pole(x) * bracket(zero, one));
    }
    Fraction reciprocal_at(const Point& p) const {
        return bracket(zero, one) * bracket(pole, p) / (bracket(zero, p) * bracket(pole, one));
    }
};

/// Whether the ring knows the relations between roots of unity, as it must if terms are to cancel, or holds each as a
/// kernel of its own, which is shorter where they only have to be written.
enum class Unity { related, whole };

/// Whether p is linear, quadratic, a binomial, one of these in x^2, or a numeric factor of a binomial.
bool splits_in_radicals(const Polynomial& p);
/// The roots of a square-free polynomial. Empty unless it splits in radicals.
std::optional<std::vector<Point>> points_of(Ring& ring, const Polynomial& p, Unity unity = Unity::related);

/// residue / point.
struct SimplePole {
    Fraction residue;
    Point point;
};
/// The first-order terms of polar parts, as a sum of these. Empty unless each base splits in radicals.
std::optional<std::vector<SimplePole>> simple_poles(Ring& ring, const std::vector<PolarPart>& parts,
                                                    Unity unity = Unity::related);

}  // namespace antideriv
