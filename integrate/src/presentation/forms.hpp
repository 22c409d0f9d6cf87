#pragma once

#include "presentation/presentation.hpp"

// Rewritings of an antiderivative that change it by no more than a locally constant term.
namespace antideriv {

/// Applies `rule` to each call that is a term of `e`, up to factors free of x.
Expr replace_terms(const Expr& e, const Expr& x, FunctionRef<MaybeExpr(const Expr&)> rule);

/// Joins the roots of constants whose signs are known: sqrt(a-b)*sqrt(a+b)/(a^2-b^2) is 1/sqrt(a^2-b^2) for a > b > 0.
Expr with_joined_roots(const Expr& e, const Context& context);

/// The simpler forms that the assumed signs allow, such as asin(x/a) for a > 0.
Expr use_assumptions(const Expr& antiderivative, const Expr& x, const Context& context);

/// Writes each atan(k*tan(v) + m), with a known sign of k, so that it does not jump at the poles of the tangent.
Expr unwind_tangents(const Expr& antiderivative, const Expr& x, const Context& context);

/// Continues logarithms and polylogarithms of c*exp(%i*v), for |c| > 1, across their cuts. The integrand holds none.
Expr with_arguments_in_unit_disc(const Expr& antiderivative, const Expr& x, const Context& context);

/// Cancels the jumps at points where f is bounded, as far as they can be located exactly.
Expr cancel_jumps(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context,
                  Continuity& continuity);

}  // namespace antideriv
