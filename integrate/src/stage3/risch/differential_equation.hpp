#pragma once

#include "stage3/field/tower.hpp"

namespace antideriv {

/// y' + f y = the sum of multiples[i] * g[i], with constant multiples.
struct RischSolution {
    Fraction y;
    FractionRow multiples;
};

/// The parametric Risch differential equation: a basis of all its solutions in the field at this level of a
/// Liouvillian tower. With f = 0 it is the problem of limited integration.
std::vector<RischSolution> solve_parametric(Tower& tower, int level, const Fraction& f, const FractionRow& g);

/// A solution in which g[0] has the multiple 1.
std::optional<RischSolution> solve_for_first(Tower& tower, int level, const Fraction& f, const FractionRow& g);

}  // namespace antideriv
