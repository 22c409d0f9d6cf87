#pragma once

#include "expr/tree.hpp"
#include "numeric/ball.hpp"

// Rigorous numerical integration of an f with no symbol but x. A failure gives a ball that is not finite.
namespace antideriv {

struct Accuracy {
    /// The error may be 2^-bits of the integral, or of 2^scale if that is more.
    long bits;
    long scale = 0;
    /// At points of moderate size. It is raised at those that need more.
    long precision = bits + 34;
    /// On one stretch.
    long most_evaluations = 40'000 + 600 * bits;
};

/// The integral between real points, between which f is bounded.
Ball quadrature(const Expr& f, const Expr& x, const Ball& from, const Ball& to, const Accuracy& accuracy);

/// Whether f is shown to be analytic in a small disc around a real point.
bool is_analytic_at(const Expr& f, const Expr& x, const Ball& point, long precision);

}  // namespace antideriv
