#pragma once

#include "method/integrator.hpp"

namespace antideriv::trigonometric {

/// The integral of an amplitude times a polynomial in sines and cosines, harmonic by harmonic.
MaybeExpr integrate_waves(const Expr& f, const Expr& x, Integrator& integrator);

}  // namespace antideriv::trigonometric
