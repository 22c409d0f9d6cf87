#pragma once

#include "expr/tree.hpp"

// Arguments a + b w^n with w linear in x, and the amplitudes that go with them.
namespace antideriv::trigonometric {

struct PowerPhase {
    Expr a;
    Expr b;
    Expr w;
    Expr n;
};
/// Also for a quadratic, by completing the square, and for a linear fraction.
std::optional<PowerPhase> as_power_phase(const Expr& phase, const Expr& x);

/// The m for which e is a locally constant multiple of w^m, if there is one. w is linear in x.
MaybeExpr exponent_in(const Expr& e, const Expr& w, const Expr& x);

/// `value` is a locally constant multiple of w^exponent.
struct PowerOf {
    Expr value;
    Expr exponent;
};
/// A polynomial times a power of w as a sum of powers of w.
std::optional<std::vector<PowerOf>> in_powers_of(const Expr& amplitude, const Expr& w, const Expr& x);

}  // namespace antideriv::trigonometric
