#pragma once

#include "check/sample.hpp"

namespace antideriv::odes {

/// Whether each of Jacobi's functions of x in `e` has real arguments at the sample. Only then are its poles known.
bool has_real_elliptic_arguments(const Expr& e, const Expr& x, const Ball& point, const Sample& sample);
/// Whether u holds x only in sn, cn and dn, and has no zero while these stay within their ranges on the real line.
/// Their arguments must be real at the point.
bool is_clear_of_zero_by_ranges(const Expr& u, const Expr& x, const Ball& point, Sample& sample);

}  // namespace antideriv::odes
