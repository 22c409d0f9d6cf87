#pragma once

#include "expr/tree.hpp"

namespace antideriv {

class Integrator;

/// The kinds of subexpression in which the variable occurs, as a set of bits. A rational function has none.
using Features = unsigned;
namespace feature {
constexpr Features radical = 1U << 0;             ///< u^r for a number r that is no integer.
constexpr Features symbolic_power = 1U << 1;      ///< u^m for any other m free of x.
constexpr Features exponential = 1U << 2;         ///< b^u with x in u.
constexpr Features logarithm = 1U << 3;           ///< log(u).
constexpr Features circular = 1U << 4;            ///< sin to csc.
constexpr Features hyperbolic = 1U << 5;          ///< sinh to csch.
constexpr Features inverse_circular = 1U << 6;    ///< asin to acsc, and atan2.
constexpr Features inverse_hyperbolic = 1U << 7;  ///< asinh to acsch.
constexpr Features piecewise = 1U << 8;           ///< abs, signum, unit_step, floor, ceiling.
constexpr Features special = 1U << 9;             ///< Any higher built-in function.
constexpr Features arbitrary = 1U << 10;          ///< f(u), its derivatives, and unevaluated integrals.

constexpr Features power = radical | symbolic_power;
constexpr Features trigonometric = circular | hyperbolic;
constexpr Features inverse = inverse_circular | inverse_hyperbolic;
constexpr Features any = ~0U;
}  // namespace feature

Features features_of(const Expr& e, const Expr& x);

/// What a method is given: f depends on x and has no factor free of x.
struct Integrand {
    Expr f;
    Expr x;
    Features features;
};

/// A way to integrate. It gives an antiderivative, untidied and unchecked, or nothing. An undefined value or a size
/// limit thrown inside it counts as nothing. driver/schedule.cpp says when it is tried.
using Apply = MaybeExpr(const Integrand& integrand, Integrator& integrator);

}  // namespace antideriv
