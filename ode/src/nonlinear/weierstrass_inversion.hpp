#pragma once

#include "expr/tree.hpp"

namespace antideriv::odes {

/// The solution of y'' = f(y), for a quadratic or cubic f, a time t after y and y' had these values. Empty if it
/// degenerates to an elementary function.
MaybeExpr weierstrass_inversion(const Expr& f, const Expr& y, const Expr& t, const Expr& value, const Expr& speed);

}  // namespace antideriv::odes
