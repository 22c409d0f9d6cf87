#pragma once

#include "stage2/trigonometric/differential.hpp"

namespace antideriv::trigonometric {

/// numerator / basis[base], with a numerator of lower degree.
struct Pole {
    Polynomial numerator;
    int base;
};

/// A Differential as d(W weight P exact) + W weight (polynomial + poles) dT, where P is the product of the branches'
/// bases. The polynomial's degree is below that of P less one.
struct Reduced {
    PartialFractions exact;
    Polynomial polynomial;
    std::vector<Pole> poles;

    bool is_exact() const { return polynomial.is_zero() && poles.empty(); }
    /// Subtracts a multiple of the reduction of another differential with the same weight, which has no poles left.
    void subtract(const Fraction& multiple, const Reduced& other);
};

Reduced reduce(Pullback& pullback, const Differential& differential);

/// What the integral of the remainder needs.
Closing closing_of(Pullback& pullback, const Differential& differential, const Reduced& reduction);

/// The pole at each of the explicit roots of its base.
std::vector<Residue> residues(Pullback& pullback, const Differential& differential, const Pole& pole);

/// What is left of the differential without its exact part.
Differential remainder(Pullback& pullback, const Differential& differential, const Reduced& reduction);

/// W weight P exact in the smallest of several forms, up to a locally constant term.
Expr write_exact_part(Pullback& pullback, const Differential& differential, const PartialFractions& exact);

}  // namespace antideriv::trigonometric
