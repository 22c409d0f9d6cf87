#include "cre/polynomial.hpp"
#include "shapes/shapes.hpp"
#include "stage2/general/general.hpp"

namespace antideriv::general {

/// The integral of p h is p H1 - p' H2 + p'' H3 - ..., where each H is the integral of the one before.
MaybeExpr polynomial_parts(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    auto [p, h] = split_factors_by(integrand.f, [&](const Expr& e) { return is_polynomial_in(e, x); });
    if (p.is_one()) return std::nullopt;
    Exprs terms;
    for (; !p.is_zero(); p = -diff(p, x)) {
        const MaybeExpr next = integrate_each_term(h, x, integrator);
        if (!next) return std::nullopt;
        h = *next;
        terms.push_back(p * h);
    }
    return sum(terms);
}

}  // namespace antideriv::general
