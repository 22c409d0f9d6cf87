#pragma once

#include "fields/tower.hpp"

namespace antideriv {

/// y' + f y = the sum of multiples[i] * g[i], with constant multiples.
struct RischSolution {
    Fraction y;
    FractionRow multiples;
};

/// The parametric Risch differential equation: a basis of all its solutions in the field at this level of a
/// Liouvillian tower. With f = 0 it is the problem of limited integration.
/// See Bronstein, Symbolic Integration I, chapters 6 and 7.
std::vector<RischSolution> solve_parametric(Tower& tower, int level, const Fraction& f, const FractionRow& g);

/// A solution in which g[0] has the multiple 1.
std::optional<RischSolution> solve_for_first(Tower& tower, int level, const Fraction& f, const FractionRow& g);

}  // namespace antideriv
