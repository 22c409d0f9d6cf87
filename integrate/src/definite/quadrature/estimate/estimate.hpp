#pragma once

#include <complex>
#include <optional>

#include "real_line/interval.hpp"

// Numerical integration without proof: quicker than an enclosure, and possible for more integrands.
namespace antideriv {

struct Estimate {
    using Real = long double;

    std::complex<Real> value;
    /// What the error seems to be. It is no bound.
    Real error = 0;
    /// The integral of the absolute value, as far out as it was sampled.
    Real mass = 0;

    Estimate& operator+=(const Estimate& other) {
        return *this = {value + other.value, error + other.error, mass + other.mass};
    }
};

/// For numeric data, with limits in either order. The integrand may hold unevaluated definite integrals, whose limits
/// may depend on x: so a double integral is estimated too. Empty if the sums do not settle within the allowed work.
std::optional<Estimate> estimate_integral(const Definite& integral);

}  // namespace antideriv
