#include "stage2/exp_log/polynomial_in_logarithms/divisor.hpp"

#include <algorithm>
#include <functional>

#include "stage2/exp_log/polynomial_in_logarithms/terms.hpp"

namespace antideriv::transcendental {

std::optional<Divisor> Divisor::of(Ring& ring, const Fraction& r, int variable) {
    auto [polynomial, parts] = partial_fractions(RationalFunction::from(r, variable));
    if (!polynomial.is_zero()) return std::nullopt;
    Fraction at_infinity;
    for (const auto& [base, numerators] : parts) {
        if (!std::all_of(numerators.begin() + 1, numerators.end(), std::mem_fn(&Polynomial::is_zero))) return {};
        at_infinity -= numerators[0][base.degree() - 1] / base.leading();
    }
    std::erase_if(parts, [](const PolarPart& part) { return part.numerators[0].is_zero(); });
    const auto finite = simple_poles(ring, parts);
    if (!finite) return std::nullopt;
    Divisor divisor;
    for (const auto& [numerator, point] : *finite) {
        const Fraction place = simplified(place_of(point));
        divisor.add(Point({-place.numerator(), place.denominator()}), simplified(numerator / point[1]));
    }
    divisor.add(infinity_point(), simplified(at_infinity));
    return divisor;
}

Fraction Divisor::residue_at(const Point& point) const {
    for (const Pole& pole : poles) {
        if (bracket(pole.point, point).is_zero()) return pole.residue;
    }
    return 0;
}

void Divisor::add(const Point& point, const Fraction& residue) {
    const auto same = std::find_if(poles.begin(), poles.end(),
                                   [&](const Pole& pole) { return bracket(pole.point, point).is_zero(); });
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
