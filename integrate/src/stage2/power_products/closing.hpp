#pragma once

#include "method/integrator.hpp"
#include "stage2/power_products/power_product.hpp"

// The closing table: the integrals of remainder * H that reduction leaves, by the branch points of H.
// Each is empty where it does not apply. Numeric exponents of H must lie in (-1, 0).
namespace antideriv {

/// transcendental + exact * Q * H. The second term can still join the exact part of the reduction.
struct ClosedForm {
    Expr transcendental;
    PartialFractions exact;
};

/// Two branch points, counting infinity, with rational exponents: a root of a linear fraction makes it rational.
MaybeExpr close_by_root(const RadicalPart& h, const PartialFractions& remainder);
/// The square root of an irreducible quadratic.
MaybeExpr close_conic(const RadicalPart& h, const PartialFractions& remainder);
/// The integral of H = 1/y for y^2 of degree two, as an inverse sine or its kin, where numbers settle the signs.
MaybeExpr as_inverse_sine(const RadicalPart& h);

/// An amplitude phi with sin(phi)^2 rational in T, such that H dT = scale * dF(phi, m) for a locally constant scale.
struct Amplitude {
    Expr phi;
    Fraction sine_squared;
    Fraction m;
    Expr scale;
};
/// Legendre's F, E and Pi of this amplitude, whose squared sine is the cross ratio of three of the four branch points.
std::optional<ClosedForm> close_in_amplitude(const RadicalPart& h, const PartialFractions& remainder,
                                             const CrossRatio& sine_squared, const Amplitude& amplitude);
/// The square root of a cubic or a quartic, in the amplitude that suits it best.
std::optional<ClosedForm> close_elliptic(const RadicalPart& h, const PartialFractions& remainder);
/// Three branch points of orders (2, 4, 4) or (2, 3, 6), which lie under an elliptic curve.
std::optional<ClosedForm> close_triangle(const PowerProduct& h, const PartialFractions& remainder,
                                         Integrator& integrator);

/// The singular points that Euler's integrals allow, with infinity: three for Gauss's 2F1, and four for Appell's F1.
enum class Euler { gauss = 3, appell = 4 };
std::optional<ClosedForm> close_hypergeometric(const RadicalPart& h, const PartialFractions& remainder, Euler kind);
/// The integral of r H in one term, without a reduction. The factors are all those of r that depend on T.
MaybeExpr as_euler_integral(const RadicalPart& h, const Fraction& r, const std::vector<PolynomialPower>& factors,
                            Euler kind);
/// The same for R H, or else in a term for each of a few partial fractions.
MaybeExpr as_euler_integrals(PowerProduct h, Euler kind);

/// The integral of f, by reduction and the closing table.
MaybeExpr integrate_power_product(const Expr& f, const Expr& x, Integrator& integrator, bool may_substitute);

}  // namespace antideriv
