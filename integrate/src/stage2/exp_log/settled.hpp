#pragma once

#include "method/method.hpp"

namespace antideriv::transcendental {

/// Whether the integrand is a single product that the methods of stage 2 decide: powers of polynomials and binomials
/// times powers of forms a + b*g(u), for distinct logarithms, inverse or special functions g; or a power of one linear
/// form, other than a natural one, times a periodic function.
///
/// Expanding, and the searches of stage 3, find integrals whose derivatives cancel between terms. Such a product has
/// one term, so they would spend their whole allowance in vain. This proves nothing about the integral.
bool is_settled(const Integrand& integrand);

/// The method, unless the integrand is settled.
template <auto method>
MaybeExpr unless_settled(const Integrand& integrand, Integrator& integrator) {
    return is_settled(integrand) ? std::nullopt : method(integrand, integrator);
}

}  // namespace antideriv::transcendental
