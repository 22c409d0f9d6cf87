// Equations that are quadratic in y.
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "linear/linear.hpp"

namespace antideriv::odes {
namespace {

/// The factors of a solution u of a linear equation that are elementary, or as good as that: all but the named
/// functions.
Expr elementary_factor(const Expr& u) {
    return partition_expression(u, Kind::product,
                                [](const Expr& factor) {
                                    return !factor.is_call() ||
                                           is_in(factor, Family::arbitrary, Family::binder, Family::logarithm);
                                })
        .yes;
}

/// Z_n' = ±Z_(n∓1) ∓ n Z_n / z, for either choice of signs. This is the first term, with n - 1 if `lowering`.
Expr bessel_neighbour(const Expr& u, bool lowering) {
    const bool is_negated = u.is(Fn::bessel_k) || (!lowering && u.is(Fn::bessel_j));
    return (is_negated ? -1 : 1) * call(u.function(), {u[0] + (lowering ? -1 : 1), u[1]});
}

/// With y = -u'/(a u) and u = u2 - C u1, the constant is (a y u2 + u2') / (a y u1 + u1').
Expr ratio_of_solutions(const Exprs& basis, const Expr& a, const Expr& x, const Expr& y) {
    const Expr common = elementary_factor(basis[0]);
    const Expr first = basis[0] / common;
    const Expr second = basis[1] / common;
    const Expr rate = diff(common, x) / common;
    if (first.is_one()) return second + neat(diff(second, x) / a) / (y + neat(rate / a));

    // The derivatives of two of Bessel's functions share their multiple of the function.
    const bool is_bessel = is_in(first, Family::bessel) && is_in(second, Family::bessel);
    const Expr shared = is_bessel ? -first[0] * diff(first[1], x) / first[1] : 0;
    const auto derivative = [&](const Expr& u) {
        return is_bessel ? compact(diff(u[1], x) / a) * bessel_neighbour(u, u[0] == first[0]) : compact(diff(u, x) / a);
    };
    const Expr weight = y + compact((rate + shared) / a);
    return (weight * second + derivative(second)) / (weight * first + derivative(first));
}

}  // namespace

/// y' = a y^2 + b y + c becomes u'' - (b + a'/a) u' + a c u = 0 under y = -u'/(a u).
MaybeExpr riccati(const Slope& slope, Solver& solver) {
    static const Pattern shape =
        method_pattern("f*dy + g*y^2 + h*y + k", {{"f g", when::nonzero}, {"f g h k", when::free_of("y", "dy")}});
    const auto match = match_equation(shape, slope, [&] { return seems_free_of(diff(slope.f, slope.y, 2), slope.y); });
    if (!match) return std::nullopt;

    const auto [f, g, h, k] = match->get("f", "g", "h", "k");
    const Expr& x = slope.x;
    const Expr a = rational_form(-g / f);
    const SecondOrder linear(rational_form(h / f - diff(a, x) / a), rational_form(-a * k / f), x);
    const Exprs basis = second_order_basis(linear, solver);
    if (basis.empty()) return std::nullopt;
    const Expr u = unknown_of(linear.as_operator(), solver);
    solver.note(slope.y, -derivative_symbol(u, 1) / (a * u));
    return ratio_of_solutions(basis, a, x, slope.y);
}

}  // namespace antideriv::odes
