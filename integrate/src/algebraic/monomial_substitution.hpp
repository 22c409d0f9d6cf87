#pragma once

#include "driver/integrator.hpp"

namespace antideriv {

/// x^m g(x^k) becomes u^((m+1)/k - 1) g(u) / k, for any m and k; x may be a nested power such as (c x^n)^p.
/// So every binomial and trinomial reaches the closing table as a product of linear or quadratic factors.
MaybeExpr substitute_monomial(const Integrand& integrand, Integrator& integrator);

/// `e` with each u^r replaced by base^(k r), rather than by (base^k)^r. That is another branch of u^r, so it is
/// sound only as long as closings use a root of their variable formally, and never rely on its principal value.
Expr with_formal_powers(const Expr& e, const Expr& u, const Expr& base, const Expr& k);

}  // namespace antideriv
