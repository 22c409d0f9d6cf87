#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// Moses's third method: t = ((a + b x)/(c + d x))^(1/q), for such a root inside a sum.
MaybeExpr substitute_linear_root(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
