#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// The symbol t stands for `value`, and `root` is some function of x whose degree-th power is radicand(t).
struct RootSubstitution {
    Expr t;
    Expr value;
    Expr radicand;
    long degree;
    Expr root;
};
/// The integral of g(t) root^j dt, in x.
MaybeExpr integrate_with_root(const Expr& g, long j, const RootSubstitution& change, Integrator& integrator);

/// Substitutes u for a radicand, base or argument a(x) + b(x) p(x)^(1/n), if x or a power of x is rational in u.
MaybeExpr integrate_nested_radical(const Integrand& integrand, Integrator& integrator);
/// Euler's substitutions, which make x and the root of a quadratic rational.
MaybeExpr integrate_by_euler(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
