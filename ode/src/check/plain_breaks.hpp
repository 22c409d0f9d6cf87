#pragma once

#include "check/sample.hpp"
#include "real_line/breaks.hpp"

namespace antideriv::odes {

/// All breaks of `e`, crossings of cuts included. They are sought in a plainer form of it, since joined solutions are
/// full of long constants and large multiples of x, which a solver of equations takes for high degrees.
Breaks breaks_at_sample(const Expr& e, const Expr& x, Sample& sample, const Context& context);

}  // namespace antideriv::odes
