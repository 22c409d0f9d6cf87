#pragma once

#include "method/integrator.hpp"

// Moses's second method, u = x^k.
namespace antideriv {

/// The change of variable u = base^k. The base is x, a linear form, or a nested power such as (c x^n)^p.
struct PowerSubstitution {
    Expr base;
    Expr k;

    /// The largest k of which every exponent of the base in `e` is an integer multiple: a number, negative if all the
    /// exponents are, or a multiple of a symbol. Empty if x occurs in `e` in any other way, or not at all.
    static std::optional<PowerSubstitution> largest_for(const Expr& e, const Expr& base, const Expr& x);

    /// `e` as a function of u, which is written as x again.
    Expr rewrite(const Expr& e, const Expr& x) const;
    /// The integral of u^r g(u) at u = base^k, where u^r is the branch base^(k r).
    MaybeExpr integrate(const Expr& r, const Expr& g, const Expr& u, Integrator& integrator) const;
};

/// x^(k-1) g(x^k) becomes g(u)/k.
MaybeExpr substitute_integral_power(const Integrand& integrand, Integrator& integrator);

/// x^m g(x^k) becomes u^((m+1)/k - 1) g(u)/k, for any m and k, and x may be a nested power. So binomials and trinomials
/// reach the closing table as linear and quadratic factors. A rational integrand is kept rational.
MaybeExpr substitute_monomial(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
