#pragma once

#include "fields/tower.hpp"

// Bounds on the solutions of y' + f y = a constant combination of the g, in the generator t at a level of a tower.
namespace antideriv {

/// An h for which h y has no poles in t, other than at zero if t is an exponential.
Fraction denominator_bound(Tower& tower, int level, const Fraction& f, const FractionRow& g);

struct DegreeRange {
    long lowest;
    long highest;
};
/// The powers of t that can occur in a y without such poles. The range may be empty.
DegreeRange degree_range(Tower& tower, int level, const Fraction& f, const FractionRow& g);

}  // namespace antideriv
