#pragma once

#include "method/integrator.hpp"
#include "stage3/curves/curve.hpp"

// The logarithmic part of an integral on a curve y^n = p(x), found in three ways.
namespace antideriv {

/// A function on a curve: the coefficients of y^0 to y^(n-1), which are rational in x.
using Components = FractionRow;

/// An elementary function, and what is left of the integrand after its derivative, which has no residues.
struct LogarithmicPart {
    Expr function;
    Components rest;
};

/// For r y, by functions of w = s(x) y, when its residues make up divisors of finite order. Empty if it has none.
std::optional<LogarithmicPart> logarithms_by_torsion(const Curve& curve, const Fraction& r, Integrator& integrator);

/// By Trager's method, when the finite places that share a rational or quadratic residue are the zeros of one
/// polynomial in x and y.
std::optional<LogarithmicPart> logarithms_by_ideals(const Curve& curve, const Components& f);

/// The whole integral of r y, if a substitution t = v(x) carries it to a simpler curve.
MaybeExpr integrate_by_symmetry(const Curve& curve, const Fraction& r, Integrator& integrator);

/// The function plus the integral of the rest.
MaybeExpr complete(const Curve& curve, const LogarithmicPart& part, Integrator& integrator);

/// The real part of a sum of constant multiples of logarithms and arctangents. Kernels other than %i count as real.
Expr real_logarithms(const Expr& e, const Expr& x);

}  // namespace antideriv
