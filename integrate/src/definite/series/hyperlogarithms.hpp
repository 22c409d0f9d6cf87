#pragma once

#include "antideriv/context.hpp"
#include "sums/euler_sums.hpp"

// Sums of rational functions times the iterated integrals G(w; t) of sums/euler_sums.hpp, on 0 < t < 1. They are closed
// under integration (Brown, "Multiple zeta values and periods of moduli spaces", section 5).
namespace antideriv {

/// The rational cofactor of each word.
using Hyperlogarithm = std::map<Word, Expr>;

/// `inside` assumes 0 < t < 1. Roots must be rational functions there.
std::optional<Hyperlogarithm> as_hyperlogarithm(const Expr& e, const Expr& t, const Context& inside);

/// Empty if the integral diverges, or has a pole or a word beyond the known ones.
MaybeExpr integral_over_unit(Hyperlogarithm f, const Expr& t);

}  // namespace antideriv
