#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// The methods that come before stage 2, and see a sum before it is split into terms. They are for integrands whose
/// terms are harder than the whole, and give elementary answers only.
Methods opening_methods();

/// Risch's answer, if that is elementary and real where `answer` has special functions or a needless %i, or if
/// it is much shorter.
MaybeExpr plainer_answer(const Expr& answer, const Expr& f, const Expr& x, Integrator& integrator);

/// Whether f is zero by the laws of exponentials and logarithms. False proves nothing.
bool is_zero_in_tower(const Expr& f, const Expr& x);

/// Whether Risch's algorithm proves that f has no elementary integral. False for any f outside the decided class.
bool is_proved_nonelementary(const Expr& f, const Expr& x);

/// The integral of a rational function times a root, if a substitution t = v(x) shows it to be elementary.
MaybeExpr integrate_by_elementary_descent(const Integrand& integrand, Integrator& integrator);

/// The integral of a rational function times roots of polynomials, if logarithms of algebraic functions account for
/// all its residues. What then remains has no logarithmic poles, and is left to the integrator.
MaybeExpr integrate_pseudo_elliptic(const Expr& f, const Expr& x, Integrator& integrator);

}  // namespace antideriv
