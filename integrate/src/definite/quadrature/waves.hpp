#pragma once

#include "real_line/interval.hpp"

namespace antideriv {

/// The integral of an oscillating g over 0 < t <= 2^-closeness, as a sum of integrals that do not oscillate.
/// Empty if g is no sum of waves, or if the tail is still too wide to show that.
std::optional<std::vector<Definite>> without_waves(const Expr& g, const Expr& t, long closeness, long precision);

/// How far the fastest wave or staircase in g has turned at t = 2^-closeness. Strongly damped waves do not count.
double greatest_phase(const Expr& g, const Expr& t, long closeness, long precision);

}  // namespace antideriv
