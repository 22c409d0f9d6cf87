#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// The sums of z^k/(k + a)^s over k >= 0, continued analytically, in the plainest functions that serve.
namespace antideriv {

/// Hurwitz's zeta(s, a). At its pole s = 1 this is the finite part, -polygamma(0, a).
Expr hurwitz_sum(const Expr& s, const Expr& a);

/// Lerch's function, with the same finite part at z = 1.
Expr lerch_sum(const Expr& z, const Expr& s, const Expr& a, const Context& context);

/// log_gamma(a) for a > 0. A rational `a` is moved into (0, 1/2], so that equal values look alike.
Expr reduced_log_gamma(const Expr& a);

/// `e` with hurwitz_sum() for each polygamma function.
Expr with_reduced_polygammas(const Expr& e);

/// `e` with the polygamma functions whose arguments differ by an integer, or sum to one, written in one of them, if
/// that is simpler; and likewise log_gamma at mirrored points.
Expr with_related_polygammas(const Expr& e, const Context& context);

}  // namespace antideriv
