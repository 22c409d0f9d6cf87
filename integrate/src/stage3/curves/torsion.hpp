#pragma once

#include "stage3/curves/curve.hpp"

namespace antideriv {

/// Places over the roots of `base`, counted `weight` times: those where sheet * y takes one constant value.
struct Places {
    Polynomial base;
    Polynomial sheet;
    long weight = 1;
};

/// w = scale * y, for which w^n - level vanishes on a multiple of a divisor and its conjugates, and nowhere else.
/// So dw/(w^n - level) has exactly those poles, with residues in proportion to the weights.
struct TorsionFunction {
    Fraction scale;
    Fraction level;
    /// The coefficient of y in dw/(w^n - level).
    Fraction differential;
};

/// The function for the least multiple, up to a bound, that has one. Each (sheet * y)^n must equal `level`.
/// The multiple is sought modulo a prime, so that a divisor without torsion is refused quickly.
std::optional<TorsionFunction> torsion_function(const Curve& curve, const std::vector<Places>& divisor,
                                                const Fraction& level);

}  // namespace antideriv
