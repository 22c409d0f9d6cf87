#pragma once

#include "definite/method/evaluation.hpp"

namespace antideriv {

enum class Convergence { absolute, perhaps_conditional };

/// Solved, with no value, if the integral is shown to converge; else unsolved, perhaps with a sign that would tell.
/// The limits rise.
Evaluation test_convergence(const Definite& integral, const Context& context,
                            Convergence kind = Convergence::perhaps_conditional);

/// Whether `e` is analytic strictly between the limits.
bool is_smooth_inside(const Expr& e, const Definite& integral, const Context& context);

}  // namespace antideriv
