#pragma once

#include "method/method.hpp"

// The classes of integrand by which the schedule skips methods. None of them proves anything about an integral.
namespace antideriv {

inline bool has_parameters(const Expr& f) { return symbols_of(f).size() > 1; }

/// Whether the integrand is a single product that the methods of stage 2 decide: powers of polynomials and binomials
/// times powers of forms a + b*g(u), for distinct logarithms, inverse or special functions g; or a power of one linear
/// form, other than a natural one, times a periodic function.
///
/// Expanding, and the searches of stage 3, find integrals whose derivatives cancel between terms. Such a product has
/// one term, so they would spend their whole allowance in vain.
bool is_settled(const Integrand& integrand);

/// Whether it is algebraic in x, logarithms and inverse functions. A natural power of a logarithm counts by its
/// derivative.
bool is_algebraic_in_logarithms(const Integrand& integrand);

/// Whether it has no parameters, and looks like a derivative that was multiplied out.
bool is_tangled(const Integrand& integrand);

/// Whether it holds nested functions, a sum of unlike functions, or a higher function.
bool is_mixed(const Integrand& integrand);

}  // namespace antideriv
