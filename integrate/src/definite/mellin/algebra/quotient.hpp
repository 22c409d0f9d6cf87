#pragma once

#include "logic/assumptions.hpp"

// Quotients of gammas, which are the Mellin transforms of Meijer's G-functions. See Marichev, "Handbook of Integral
// Transforms of Higher Transcendental Functions" (1983).
namespace antideriv::mellin {

/// The variable s of every transform here.
const Expr& transform_variable();

/// gamma(shift + slope*s)^power, where the power is 1 or -1.
struct Gamma {
    Expr shift;
    Number slope;
    int power;

    Expr at(const Expr& s) const { return multiply_out(shift + slope * s); }
};

enum class Poles { left = 1, right = -1 };

/// The path of the inverse transform has the poles of gammas with rising arguments on its left, and the others on its
/// right. So the formula also tells its strip, and how the function behaves at both ends.
struct GammaQuotient {
    /// A constant times powers with exponents linear in s.
    Expr factor = 1;
    std::vector<Gamma> gammas;

    /// From a formula in transform_variable().
    static GammaQuotient of(const Expr& formula);
    /// With a + b*s put for s.
    GammaQuotient at(const Expr& a, const Number& b) const;
    Expr value_at(const Expr& s) const;
    /// factor(s)/factor(0).
    Expr growth(const Expr& s) const;

    /// The sum of slope*power. The function's exponential part at infinity has the order 1/excess.
    Number excess() const;
    /// The sum of |slope|*power. The inverse transform converges for |arg z| < aperture*pi/2.
    Number aperture() const;
    /// The sum of (shift - 1/2)*power, the degree in Stirling's formula.
    Expr degree() const;
    /// The unit in which z is measured: with no excess, the distance of the singular point.
    Expr radius() const;
    /// The first pole that is not cancelled, of each gamma on that side.
    Exprs first_poles(Poles side, const Context& context) const;
};

GammaQuotient operator*(GammaQuotient a, const GammaQuotient& b);

}  // namespace antideriv::mellin
