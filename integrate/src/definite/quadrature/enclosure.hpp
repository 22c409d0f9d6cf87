#pragma once

#include "definite/quadrature/quadrature.hpp"
#include "real_line/interval.hpp"

namespace antideriv {

/// A ball that holds an integral with numeric data and rising limits, and so proves that it converges. The integrand
/// may be singular at the limits and at its breaks. The ball is not finite if that fails, and it may be wider than
/// asked.
Ball enclose_integral(const Definite& integral, const Accuracy& accuracy);

}  // namespace antideriv
