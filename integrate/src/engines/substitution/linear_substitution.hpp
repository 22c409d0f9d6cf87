#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// When x occurs only through one linear form a + b x, or a multiple of it, that becomes the variable.
MaybeExpr substitute_linear_form(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
