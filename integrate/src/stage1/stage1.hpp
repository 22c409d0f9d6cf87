#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// Writes out the derivatives of functions whose gradients the user gave.
MaybeExpr by_users_gradients(const Integrand& integrand, Integrator& integrator);
MaybeExpr by_users_rules(const Integrand& integrand, Integrator& integrator);
MaybeExpr by_users_kernels(const Integrand& integrand, Integrator& integrator);

/// c * k(u) * u', for a kernel k of the built-in table.
MaybeExpr by_table(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
