#pragma once

#include "definite/method/solver.hpp"

namespace antideriv {

/// Integrals that a substitution makes a power times one or two Meijer G-functions, over (0, 1) or (0, inf).
Evaluation by_mellin_transforms(const Definite& integral, const Context& context, DefiniteSolver& solver);

/// Two classical orthogonal functions of whole degrees, with their weight and over their range.
Evaluation by_orthogonality(const Definite& integral, const Context& context, DefiniteSolver& solver);

/// The f(t), for t > 0, whose Laplace transform is this function of p: a power times a function of the table. It is
/// not confirmed. Where f has a step, the sign that is asked for holds t.
Evaluation inverse_laplace_by_mellin(const Expr& image, const Expr& p, const Expr& t, const Context& context);

}  // namespace antideriv
