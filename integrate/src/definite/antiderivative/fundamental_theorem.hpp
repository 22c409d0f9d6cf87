#pragma once

#include "definite/method/evaluation.hpp"

namespace antideriv {

/// The sum of F(q-) - F(p+) over the pieces between the breaks of f and its antiderivative F.
/// Each piece is compared with quadrature; with parameters, at samples of them.
Evaluation evaluate_by_antiderivative(const Definite& integral, const Expr& antiderivative, const Context& context);

}  // namespace antideriv
