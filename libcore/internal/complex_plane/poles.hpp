#pragma once

#include "complex_plane/complex_roots.hpp"

namespace antideriv {

/// The sum over j of coefficients[j] / (z - root)^(j + 1).
struct ComplexPole {
    ComplexRoot root;
    Exprs coefficients;
};

/// A rational function as a Laurent polynomial plus simple fractions at its other poles.
struct PoleExpansion {
    /// The coefficients of z^lowest, z^(lowest + 1) and so on.
    Exprs laurent;
    long lowest = 0;
    std::vector<ComplexPole> poles;
    /// The function is O(z^order) at zero, and O(z^degree) at infinity.
    long order = 0;
    long degree = 0;

    bool is_zero() const { return laurent.empty() && poles.empty(); }
};

/// Empty unless `e` is rational in z and its poles are found. May throw OpenSign.
std::optional<PoleExpansion> pole_expansion(const Expr& e, const Expr& z, const Context& context);

/// The residue at the pole of its function times h(z), which is analytic there.
Expr residue_with(const ComplexPole& pole, const Expr& h, const Expr& z);

/// Whether `e` is built of polynomials, exponentials and waves, and so has no singularity in the variables.
bool is_entire(const Expr& e, Operands variables);

}  // namespace antideriv
