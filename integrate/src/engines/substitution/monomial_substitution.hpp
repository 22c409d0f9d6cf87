#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// Moses's second method, widened: x^m g(x^k) becomes u^((m+1)/k - 1) g(u) / k, for any m and k, and x may be a nested
/// power such as (c x^n)^p. So binomials and trinomials reach the closing table as linear and quadratic factors.
/// A rational integrand is kept rational.
MaybeExpr substitute_monomial(const Integrand& integrand, Integrator& integrator);

/// The integral of u^r g(u) at u = base^k, where u^r is the branch base^(k r).
MaybeExpr integrate_in_power(Integrator& integrator, const Expr& r, const Expr& g, const Expr& u, const Expr& base,
                             const Expr& k);

}  // namespace antideriv
