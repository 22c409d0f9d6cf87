#pragma once

#include "method/integrator.hpp"

namespace antideriv {

MaybeExpr by_cases(const Integrand& integrand, Integrator& integrator);
MaybeExpr by_sign(const Integrand& integrand, Integrator& integrator);
MaybeExpr by_steps(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
