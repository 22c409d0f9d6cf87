#pragma once

#include "definite/moves/domain.hpp"

namespace antideriv {

/// A falling Möbius map of an interval onto itself, which is its own inverse.
struct Involution {
    Expr image;
    /// Its fixed point.
    Expr centre;
};

/// Those under which the integrand may have a symmetry: x -> a+b-x, x -> a*b/x, and for each quadratic in it the one
/// that exchanges its roots, as x -> (1-x)/(1+x) does for 1+x^2 on (0, 1).
std::vector<Involution> involutions_for(const Definite& integral, const Context& context);

/// The integrand after the substitution, in its own parts where it can be: under x -> pi/4 - x, the image of
/// log(1+tan(x)) is log(2) - log(1+tan(x)).
Expr mirrored(const Definite& integral, const Involution& map, const Domain& domain);

}  // namespace antideriv
