#pragma once

#include "antideriv/expr.hpp"

namespace antideriv {

/// Whether F' - f is zero as it is built, or once it is multiplied out.
bool has_derivative_exactly(const Expr& antiderivative, const Expr& f, const Expr& x);

enum class Prospect {
    fair,
    slight,    ///< Worth the time only if the numeric test fails.
    too_long,  ///< Differentiating is slower than evaluating.
};
/// What that test promises, by the shape of the answer.
Prospect prospect_of_exact_test(const Expr& antiderivative, const Expr& f, const Expr& x);

}  // namespace antideriv
