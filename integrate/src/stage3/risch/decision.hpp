#pragma once

#include "fields/tower.hpp"

namespace antideriv {

/// An integral in a tower's symbols: rational + logarithms + the integral of `in_x`, a rational function of x.
struct TowerIntegral {
    Fraction rational;
    Expr logarithms;
    Fraction in_x;
};

/// Risch's algorithm on a Liouvillian tower (Bronstein, Symbolic Integration I, chapter 5).
/// Empty if the integral is not elementary over the tower.
std::optional<TowerIntegral> decide_integral(Tower& tower);

}  // namespace antideriv
