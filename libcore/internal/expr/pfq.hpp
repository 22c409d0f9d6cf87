#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// The hypergeometric function pFq(upper; lower; z).
inline Expr pfq(const Exprs& upper, const Exprs& lower, const Expr& z) {
    return call(Fn::hypergeometric, {list(upper), list(lower), z});
}

/// Such are the poles of gamma, and the parameters at which a series ends.
inline bool is_nonpositive_integer(const Expr& e) { return e.is_integer() && e.number().sign() <= 0; }

/// gamma(u + n)/gamma(u), as a product.
inline Expr rising_factorial(const Expr& u, int n) {
    Exprs factors;
    for (int j = n < 0 ? n : 0; j < (n < 0 ? 0 : n); ++j) factors.push_back(u + j);
    return pow(product(factors), n < 0 ? -1 : 1);
}

}  // namespace antideriv
