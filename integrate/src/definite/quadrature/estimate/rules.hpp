#pragma once

#include <vector>

#include "definite/quadrature/estimate/curve.hpp"

// Rules of quadrature, each with a guess at its own error.
namespace antideriv::estimation {

/// A point, and its value times its weight.
struct Term {
    Real point;
    Complex area;
};

/// Gauss and Legendre's rule, for a curve that is analytic from a to b. It appends its terms, rising.
std::optional<Estimate> gauss_legendre(Curve& curve, Real a, Real b, std::vector<Term>& terms);

/// Takahasi and Mori's double-exponential rule, from a singularity at 0. The error is infinite if the terms do not
/// die away towards that.
std::optional<Estimate> tanh_sinh(Curve& curve, Real width);

/// The limit of a constant plus a few geometric sequences, by Wynn's epsilon algorithm. The count is odd.
Complex extrapolated(std::span<const Complex> sequence);

}  // namespace antideriv::estimation
