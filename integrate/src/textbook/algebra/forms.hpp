#pragma once

#include "antideriv/context.hpp"
#include "antideriv/functions.hpp"
#include "expr/tree.hpp"
#include "steps/integral_call.hpp"

// The lines of a derivation: sums of finished terms and of multiples of integrals.
namespace antideriv::textbook {

inline bool is_integral(const Expr& e) { return e.is(Fn::integral); }

/// The integral with its constant factor in front.
Expr scaled_integral(const Expr& f, const Expr& x);
/// A sum of such, one for each term.
Expr integral_by_terms(const Expr& f, const Expr& x);
/// The terms that hold no integral.
Expr finished_part(const Expr& line);
/// The line with a value put for one of its integrals or limits, also inside a limit, and the coefficient multiplied
/// in.
Expr with_value(const Expr& line, const Expr& open, const Expr& value);

/// Whether `e` is a sum of multiples of constant powers of x.
bool is_sum_of_powers(const Expr& e, const Expr& x);
/// `e` with `value` put for a kernel such as x^2 or exp(x), and for its integer powers. Empty if x remains.
MaybeExpr in_terms_of(const Expr& e, const Expr& kernel, const Expr& value, const Expr& x);
/// The same, if need be after cancelling, and after writing `e` in sines and cosines.
MaybeExpr cancelled_in_terms_of(const Expr& e, const Expr& kernel, const Expr& value, const Expr& x);

/// `e` with its arguments and radicands simplified, as they need to be after a substitution.
Expr with_neat_arguments(const Expr& e);
/// A product keeps its factors unless something cancels.
Expr cancelled(const Expr& e);
/// The line with one coefficient for each function of x.
Expr with_like_terms_joined(const Expr& line, const Expr& x);
/// An antiderivative as one hands it in: like terms collected, and constants dropped.
Expr collected(const Expr& antiderivative, const Expr& x);

}  // namespace antideriv::textbook
