#pragma once

#include "method/integrator.hpp"

namespace antideriv::trigonometric {

/// Moses's sixth method: any function of circular or hyperbolic functions of one angle.
MaybeExpr by_charts(const Integrand& integrand, Integrator& integrator);
/// An amplitude times a polynomial in sines and cosines, as a sum of waves.
MaybeExpr by_harmonics(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv::trigonometric
