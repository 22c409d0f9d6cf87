#pragma once

#include "method/integrator.hpp"

namespace antideriv {

MaybeExpr rational_function(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
