#pragma once

#include "cre/partial_fractions.hpp"

namespace antideriv::transcendental {

/// Partial fractions that allow for factors which share a root through %i or a radical, as 1+x^2 and 1+%i*x do.
PartialFractions separated_fractions(const Fraction& f, int kernel);

/// residue/(t - place)
struct SimplePole {
    Fraction place;
    Fraction residue;
};
/// numerator/base as a sum of simple poles. The base must be linear, quadratic, a binomial, or one of these in t^2.
std::optional<std::vector<SimplePole>> simple_poles(Ring& ring, const Polynomial& numerator, const Polynomial& base);

/// The same value with the relations of roots applied, and with %i out of the denominator if that costs nothing.
Fraction simplified(const Fraction& f);

}  // namespace antideriv::transcendental
