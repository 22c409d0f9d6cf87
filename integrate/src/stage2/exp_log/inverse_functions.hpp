#pragma once

#include "expr/tree.hpp"

namespace antideriv::transcendental {

/// What goes with the angle u = g(v), for an inverse circular or hyperbolic function g.
struct InverseAngle {
    /// The sine, cosine or tangent of u, in v.
    Expr w;
    /// g branches at w = p and w = -p.
    Expr p;
    /// The sine or cosine of u that is a radical in v.
    Fn radical;
};
/// Empty unless the call is of such a function.
std::optional<InverseAngle> inverse_angle(const Expr& g);

}  // namespace antideriv::transcendental
