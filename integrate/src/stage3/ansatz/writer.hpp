#pragma once

#include "fields/tower.hpp"

namespace antideriv {

/// rational + transcendental, an antiderivative in a tower's symbols, in the functions of the integrand.
/// It is made as short as a bounded search can, and may change by a locally constant term.
Expr write_antiderivative(Tower& tower, const Fraction& rational, const Expr& transcendental);

}  // namespace antideriv
