#pragma once

#include "definite/method/evaluation.hpp"

namespace antideriv {

Evaluation divergence_at(const Expr& x, const Expr& point);

/// Divergent if the integrand alone shows it, by being as large as 1/(x - p) near a point p or as 1/x at infinity.
Evaluation test_divergence(const Definite& integral, const Context& context);

}  // namespace antideriv
