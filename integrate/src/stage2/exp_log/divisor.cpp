#include "stage2/exp_log/divisor.hpp"

#include <algorithm>

#include "stage2/exp_log/poles.hpp"

namespace antideriv::transcendental {

Fraction determinant(const Point& p, const Point& q) { return p.constant * q.slope - p.slope * q.constant; }

std::optional<Divisor> Divisor::of(Ring& ring, const Fraction& r, int variable) {
    const PartialFractions fractions = separated_fractions(r, variable);
    if (!fractions.polynomial.is_zero()) return std::nullopt;
    Divisor divisor;
    Fraction at_infinity;
    for (const auto& [base, numerators] : fractions.poles) {
        if (std::any_of(numerators.begin() + 1, numerators.end(), [](const auto& n) { return !n.is_zero(); }))
            return {};
        if (numerators[0].is_zero()) continue;
        const auto poles = simple_poles(ring, numerators[0], base);
        if (!poles) return std::nullopt;
        for (const auto& [place, residue] : *poles) divisor.add({-place.numerator(), place.denominator()}, residue);
        at_infinity -= numerators[0][base.degree() - 1] / base.leading();
    }
    divisor.add(Point::infinity(), simplified(at_infinity));
    return divisor;
}

Fraction Divisor::residue_at(const Point& point) const {
    for (const Pole& pole : poles) {
        if (determinant(pole.point, point).is_zero()) return pole.residue;
    }
    return 0;
}

void Divisor::add(const Point& point, const Fraction& residue) {
    const auto same = std::find_if(poles.begin(), poles.end(),
                                   [&](const Pole& pole) { return determinant(pole.point, point).is_zero(); });
    if (same == poles.end()) {
        poles.push_back({point, residue});
    } else {
        same->residue += residue;
    }
    std::erase_if(poles, [](const Pole& pole) { return pole.residue.is_zero(); });
}

void Divisor::add(const Divisor& other, const Fraction& multiple) {
    for (const auto& [point, residue] : other.poles) add(point, residue * multiple);
}

}  // namespace antideriv::transcendental
