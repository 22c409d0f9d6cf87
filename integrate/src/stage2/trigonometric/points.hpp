#pragma once

#include "stage2/trigonometric/chart.hpp"

namespace antideriv::trigonometric {

/// A value of T; empty for infinity.
using Point = std::optional<Fraction>;

/// The linear fraction in T that takes three points to 0, 1 and infinity.
class Moebius {
public:
    Moebius(const Fraction& variable, Point zero, const Point& one, Point pole)
        : variable_(variable), zero_(std::move(zero)), pole_(std::move(pole)) {
        scale_ = at(one).inverse();
    }

    /// The value at any point but the pole.
    Fraction at(const Point& point) const {
        return point ? scale_ * line(zero_, *point) / line(pole_, *point) : scale_;
    }
    Fraction value() const { return at(variable_); }
    Fraction derivative_at(const Fraction& point) const {
        const Fraction gap = !pole_ ? 1 : !zero_ ? -1 : *zero_ - *pole_;
        return scale_ * gap / line(pole_, point).pow(2);
    }
    /// The value's reciprocal at any point but the zero.
    Fraction reciprocal_at(const Point& point) const {
        if (!point) return pole_ ? scale_.inverse() : 0;
        return line(pole_, *point) / (scale_ * line(zero_, *point));
    }
    /// 1/(1 - n value) at infinity.
    Fraction damping_at_infinity(const Fraction& n) const { return !pole_ ? 0 : !zero_ ? 1 : 1 / (1 - n * scale_); }

private:
    static Fraction line(const Point& root, const Fraction& point) { return root ? point - *root : 1; }

    Fraction variable_;
    Point zero_;
    Point pole_;
    Fraction scale_ = 1;
};

}  // namespace antideriv::trigonometric
