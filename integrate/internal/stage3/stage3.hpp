#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// Whether Risch's algorithm proves that f has no elementary integral. False for any f outside the decided class.
bool is_proved_nonelementary(const Expr& f, const Expr& x);

/// The integral of a rational function times roots of polynomials, if logarithms of algebraic functions account for
/// all its residues. What then remains has no logarithmic poles, and is left to the integrator.
MaybeExpr integrate_pseudo_elliptic(const Expr& f, const Expr& x, Integrator& integrator);

}  // namespace antideriv
