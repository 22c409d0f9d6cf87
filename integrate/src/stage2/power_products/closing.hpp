#pragma once

#include "method/integrator.hpp"
#include "stage2/power_products/power_product.hpp"

// The closing table: the integrals of remainder * H that reduction leaves, by the branch points of H.
// Each takes a normalised power product, and is empty where it does not apply.
namespace antideriv {

/// A closed form whose algebraic part can still join that of the reduction.
struct Closing {
    Expr transcendental;
    /// The multiple of H.
    Fraction algebraic;
};

/// Two branch points, counting infinity, with rational exponents: a root of a linear fraction makes it rational.
MaybeExpr close_by_root(const PowerProduct& h, const PartialFractions& remainder);
/// The square root of an irreducible quadratic.
MaybeExpr close_conic(const PowerProduct& h, const PartialFractions& remainder);
/// The square root of a cubic or a quartic: Legendre's F, E and Pi.
std::optional<Closing> close_elliptic(const PowerProduct& h, const PartialFractions& remainder);
/// Three branch points of orders (2, 4, 4) or (2, 3, 6), which lie under an elliptic curve.
std::optional<Closing> close_triangle(const PowerProduct& h, const PartialFractions& remainder, Integrator& integrator);

/// The whole integral of R H in 2F1 or, if `appell` allows, in F1.
MaybeExpr integrate_hypergeometric(const PowerProduct& h, const Reduction& reduction, const Polynomial& bases,
                                   bool appell);

/// The integral of 1/y for y^2 of degree two, as an inverse sine or its kin, where numbers settle the signs.
MaybeExpr as_inverse_sine(const PowerProduct& h);

/// The integral of f, by reduction and the closing table.
MaybeExpr integrate_power_product(const Expr& f, const Expr& x, Integrator& integrator, bool may_substitute);

}  // namespace antideriv
