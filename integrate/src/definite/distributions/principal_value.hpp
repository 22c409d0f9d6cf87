#pragma once

#include "definite/regions/regions.hpp"

// Cauchy's principal value: each singular point inside is left out with a symmetric gap, and infinite limits on both
// sides grow alike.
namespace antideriv {

/// `ordinary` gives checked values of ordinary integrals.
Evaluation principal_value(const Definite& integral, const Context& context, Engine ordinary);

/// An ordinary integral whose value is the principal value, for quadrature; the same integral if none is found.
Definite without_poles(const Definite& integral, const Context& context);

}  // namespace antideriv
