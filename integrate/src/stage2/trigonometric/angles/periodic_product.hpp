#pragma once

#include "expr/tree.hpp"

namespace antideriv::trigonometric {

/// base^exponent, up to a locally constant factor.
struct Irrationality {
    Expr base;
    Expr exponent;
};

/// An integrand W * R, where R is rational in the functions of an angle and W is a product of exponentials and of
/// powers that are not integral. W is never rewritten: only its logarithmic derivative matters, so no branch is lost.
struct PeriodicProduct {
    Exprs powers;    ///< The factors of W, as written.
    Exprs rational;  ///< The factors of R.
    /// W'/W is that of exp(growth * x) times the radicals, whose bases are rational.
    std::vector<Irrationality> radicals;
    Expr growth;

    /// Empty if x occurs in any other way.
    static std::optional<PeriodicProduct> from(const Expr& f, const Expr& x);
    /// Puts several radicals with numeric exponents under one root, if there are such.
    void merge_radicals();
};

/// Whether `e` is built by arithmetic from circular and hyperbolic calls and what is free of x.
bool is_rational_in_ratios(const Expr& e, const Expr& x);

/// k, if `e` is b^(c + d x) or a power of a multiple of that, and so a locally constant multiple of exp(k x).
MaybeExpr growth_of(const Expr& e, const Expr& x);

}  // namespace antideriv::trigonometric
