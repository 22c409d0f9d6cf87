#pragma once

#include "shapes/shapes.hpp"

namespace antideriv::transcendental {

/// h = constant * exp(k*l^n), for a linear form l with this slope.
struct PowersOfExponential {
    Expr h;
    Expr constant;
    Expr k;
    Expr l;
    Expr n;
    Expr slope;

    /// The integral of h times a monomial in l.
    Expr integral(const Monomial& monomial) const;
};

}  // namespace antideriv::transcendental
