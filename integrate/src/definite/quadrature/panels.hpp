#pragma once

#include "definite/quadrature/continuation.hpp"
#include "definite/quadrature/quadrature.hpp"

namespace antideriv {

/// As quadrature(), for as many bits as doubles hold, and some twenty times quicker than Arb's. Empty where that may
/// yet succeed: at a corner or a step, for more bits, or for numbers beyond the range of doubles.
std::optional<Ball> quadrature_in_doubles(const Continuation& f, const Expr& x, const Ball& from, const Ball& to,
                                          const Accuracy& accuracy);

}  // namespace antideriv
