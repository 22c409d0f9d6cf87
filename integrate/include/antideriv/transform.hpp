#pragma once

#include "antideriv/context.hpp"
#include "antideriv/result.hpp"

namespace antideriv {

/// A release may add one.
enum class Transform {
    laplace,          ///< The integral of f(t) exp(-s t) over t >= 0. An impulse at 0 counts whole.
    inverse_laplace,  ///< The function of t >= 0 that has this Laplace transform.
    fourier,          ///< The integral of f(t) exp(-%i w t) over the real line, or a distribution.
    inverse_fourier,  ///< The integral of F(w) exp(%i w t) / (2 %pi), likewise.
    mellin,           ///< The integral of f(x) x^(s - 1) over x > 0.
};

/// The transform of f, a function of the symbol `from`, as a function of the symbol `to`.
/// Result::conditions holds the region of convergence. An equation is transformed side by side.
Result transform(Transform kind, const Expr& f, const Expr& from, const Expr& to, const Context& context = {});

}  // namespace antideriv
