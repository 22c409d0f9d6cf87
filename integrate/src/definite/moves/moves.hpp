#pragma once

#include "definite/method/solver.hpp"

// Identities that turn a definite integral into others. Each holds only for convergent integrals, so a move that may
// cancel a divergence tests for convergence, and none concludes divergence from that of another integral.
namespace antideriv {

using Move = Evaluation(const Definite& integral, const Context& context, DefiniteSolver& solver);

Move by_simplification;
Move by_periods;
Move by_harmonics;
Move by_reflection;
Move by_even_part;
Move by_frullani;
Move by_glasser;
Move by_cauchy_schloemilch;
Move by_lobachevsky;
Move by_gaussian_smoothing;
Move by_inverse_pair;
Move by_linearity;
Move by_substitution;
Move by_definite_parts;
Move by_new_parameter;
Move by_own_parameter;

}  // namespace antideriv
