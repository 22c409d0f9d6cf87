#pragma once

#include "cre/polynomial.hpp"

// Rescaling a polynomial and its variable.
namespace antideriv {

/// The multiple of p with the simplest coefficients.
Polynomial primitive_part(const Polynomial& p);

/// The largest k such that p is a polynomial in x^k; zero for a constant.
long deflation(const Polynomial& p);
/// The q for which x^offset * q(x^k) are the terms of p whose degree is `offset` modulo k.
Polynomial deflated(const Polynomial& p, long k, long offset = 0);
/// p(x^k).
Polynomial inflated(const Polynomial& p, long k);

}  // namespace antideriv
