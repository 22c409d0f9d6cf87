#pragma once

#include "expr/tree.hpp"
#include "numeric/ball.hpp"
#include "series/limit.hpp"

// Rigorous numerical integration of an f with no symbol but x. A failure gives a ball that is not finite.
namespace antideriv {

struct Accuracy {
    /// The error may be 2^-bits of the integral, or of 2^scale if that is more.
    long bits;
    long scale = 0;
    long precision = bits + 64;
};

/// The integral between real points, between which f is bounded.
Ball quadrature(const Expr& f, const Expr& x, const Ball& from, const Ball& to, const Accuracy& accuracy);

/// The integral over the stretch between the point and beside(point, side, closeness), taken in the rising direction.
/// The point may be infinite or singular.
Ball tail_integral(const Expr& f, const Expr& x, const Expr& point, Side side, long closeness, long precision);

/// The integral from the first of the rising points to the last. f may be singular at each of them.
Ball improper_quadrature(const Expr& f, const Expr& x, Operands points, long bits);

}  // namespace antideriv
