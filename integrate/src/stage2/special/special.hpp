#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// Powers of z times gamma_incomplete(a, z) or expintegral_e(n, z).
MaybeExpr incomplete_gamma(const Integrand& integrand, Integrator& integrator);
/// Products of special functions that close in a hypergeometric series, such as erf(x)/x.
MaybeExpr hypergeometric_series(const Integrand& integrand, Integrator& integrator);
/// Rewrites b^log(u) as a power, and zeta and incomplete gamma functions of integer order in simpler functions.
MaybeExpr in_simpler_functions(const Integrand& integrand, Integrator& integrator);
/// The functions of the tables: by their own rows, by Jacobi's amplitude, or by their definitions.
MaybeExpr tabulated_function(const Integrand& integrand, Integrator& integrator);
/// A function of sn, cn and dn of one argument.
MaybeExpr by_amplitude(const Integrand& integrand, Integrator& integrator);
/// A last resort: a Bessel, Whittaker or like function as pFq, which a power of x leaves a pFq.
MaybeExpr function_as_series(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
