#pragma once

#include "algebraic_numbers/points.hpp"

namespace antideriv::transcendental {

/// A differential with only simple poles, as the sum of residue * dlog(point).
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
