#pragma once

#include "stage2/trigonometric/angles/angle.hpp"

namespace antideriv::trigonometric {

/// cosine * cos(phase) + sine * sin(phase). The phase is zero or depends on x.
struct Wave {
    Expr phase;
    Expr cosine;
    Expr sine;
};
using Waves = std::vector<Wave>;

/// A polynomial in sines and cosines of any arguments as a sum of waves; also a quotient that cancels to one.
std::optional<Waves> as_waves(const Expr& e, const Expr& x, const Family& family);

/// f = amplitude * oscillation, where the oscillation has the factors that hold circular or hyperbolic functions of x.
struct Modulated {
    Expr amplitude;
    Expr oscillation;
};
Modulated split_amplitude(const Expr& f, const Expr& x);

}  // namespace antideriv::trigonometric
