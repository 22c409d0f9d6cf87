#pragma once

#include "cre/linear_system.hpp"
#include "cre/univariate.hpp"

namespace antideriv {

/// y^degree = radicand, a polynomial in x in which no factor is a degree-th power.
struct Curve {
    Ring* ring;
    int variable;
    long degree;
    Polynomial radicand;
    /// The irreducible factors of the radicand.
    std::vector<PolynomialPower> branches;
    /// What y stands for: one of the roots, which need not be the principal one.
    Expr y;

    Fraction x() const { return ring->generator(variable); }
    Expr x_symbol() const { return ring->kernels()[variable]; }
    /// The number of branch points, with infinity if it is one. With two the curve is rational.
    long branch_points() const;
    /// The coefficient of y^j in the derivative of r y^j.
    Fraction derive(const Fraction& r, long j = 1) const;
};

/// A curve, and the rational function by which its y must be multiplied to give the root that it was made from.
struct ScaledCurve {
    Curve curve;
    Fraction scale;
};
/// The curve of `root`, given that root^degree = power, a rational function of the variable.
ScaledCurve curve_of(Ring& ring, int variable, const Expr& root, long degree, const Fraction& power);

/// f = scale * y, for a product of a rational function and of rational powers of such.
std::optional<ScaledCurve> as_multiple_of_root(Ring& ring, const Expr& f, const Expr& x);

/// At each place over a root of `base`, the differential has the residue `residue` * y^j.
struct Pole {
    Polynomial base;
    Polynomial residue;
};
/// The finite poles of r y^j dx that have a residue, by Hermite's reduction. Their bases are monic and irreducible.
std::vector<Pole> poles_of(const Curve& curve, const Fraction& r, long j = 1);
/// The sum of the simple fractions that have these residues.
Fraction polar_part(const Curve& curve, const std::vector<Pole>& poles);

/// (sheet * y)^n over the roots of `base`.
Polynomial level_of(const Curve& curve, const Polynomial& sheet, const Polynomial& base);

/// f modulo a polynomial that is prime to its denominator.
Polynomial value_modulo(const Fraction& f, int variable, const Polynomial& modulus);
/// f with a value put for a kernel.
Fraction evaluated(const Fraction& f, int kernel, const Fraction& value);
/// Whether the ring has a symbol other than the curve's x.
bool has_parameters(const Curve& curve);

}  // namespace antideriv
