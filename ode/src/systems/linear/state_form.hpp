#pragma once

#include "systems/method/system_solver.hpp"

namespace antideriv::odes {

/// By rows.
using Matrix = std::vector<Exprs>;

Expr dot(Operands a, Operands b);
Exprs operator*(const Matrix& a, const Exprs& v);

/// A linear system as z' = A z + g, whose unknowns are C z + h.
struct StateForm {
    /// The derivatives of the unknowns that make up z.
    Exprs states;
    Matrix a;
    Exprs g;
    Matrix c;
    Exprs h;

    Motion unknowns(const Exprs& z) const;
};

/// Empty if the equations contradict each other. Where they leave an unknown open, it is an arbitrary function.
std::optional<StateForm> state_form(const OdeSystem& system, Solver& solver);

}  // namespace antideriv::odes
