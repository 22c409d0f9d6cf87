#pragma once

#include "cre/ring.hpp"

namespace antideriv::transcendental {

/// The point of the projective line at which constant + slope * t vanishes. At infinity the slope is zero.
struct Point {
    Fraction constant;
    Fraction slope;

    static Point infinity() { return {1, 0}; }
    bool is_infinite() const { return slope.is_zero(); }
    Fraction at(const Fraction& t) const { return constant + slope * t; }
};
/// Zero if the points are the same.
Fraction determinant(const Point& p, const Point& q);

/// A differential with only simple poles, as the sum of residue * dlog(constant + slope * t).
/// The residues add up to zero, with that at infinity.
struct Divisor {
    struct Pole {
        Point point;
        Fraction residue;
    };
    std::vector<Pole> poles;

    /// That of r dt. Empty if it has a multiple pole, or one that cannot be written in radicals.
    static std::optional<Divisor> of(Ring& ring, const Fraction& r, int variable);

    Fraction residue_at(const Point& point) const;
    void add(const Point& point, const Fraction& residue);
    void add(const Divisor& other, const Fraction& multiple);
};

}  // namespace antideriv::transcendental
