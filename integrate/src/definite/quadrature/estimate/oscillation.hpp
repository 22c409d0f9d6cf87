#pragma once

#include "definite/quadrature/estimate/curve.hpp"

namespace antideriv::estimation {

/// The arguments of the waves and the stairs in h that grow without bound with y.
Exprs growing_phases(const Expr& h, const Expr& y);

/// The integral of h from a positive start to infinity. Empty unless its waves are seen to die away.
std::optional<Estimate> oscillating_tail(const Expr& h, const Expr& y, Real start, Operands phases);

}  // namespace antideriv::estimation
