// The generalised Emden-Fowler equation y'' + a(x) y' + b(x) y = c(x) y^n.
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "cre/ring.hpp"
#include "linear/linear.hpp"
#include "nonlinear/nonlinear.hpp"
#include "nonlinear/normal_form.hpp"
#include "nonlinear/point_symmetries.hpp"
#include "rewriting/table.hpp"

namespace antideriv::odes {
namespace {

std::optional<Bindings> as_emden_fowler(const Ode& ode, const Expr& law) {
    static const Pattern shape = method_pattern(
        "c*y^n - a*dy - b*y", {{"c", when::nonzero},
                               {"a b c n", when::free_of("y", "dy")},
                               {"n", when::free_of("x") && Condition([](const Expr& n) { return !n.is_one(); })}});
    if (ode.order != 2) return std::nullopt;
    return shape.match(multiply_out(law), {{"x", ode.x}, {"y", ode.y}, {"dy", ode.derivative(1)}});
}

}  // namespace

/// Kummer and Liouville's change y = v u, dx = xi dt leaves no u' if xi = v^2 exp(∫a), and makes the coefficient of u^n
/// constant if c xi^2 v^(n-1) is.
std::optional<PointSymmetry> emden_fowler_generator(const Ode& ode, const Expr& law, Solver& solver) {
    const auto match = as_emden_fowler(ode, law);
    if (!match) return std::nullopt;
    const auto [a, c, n] = match->get("a", "c", "n");
    const Expr v_rate = rational_form(-(2 * a + diff(c, ode.x) / c) / (n + 3));
    const Expr xi = solver.exp_quadrature(rational_form(2 * v_rate + a), ode.x);
    return PointSymmetry{xi, xi * v_rate * ode.y};
}

/// For n = -3 and c = k W^2, with W the Wronskian of solutions u and v of the linear part, y^2 is a quadratic form in u
/// and v with the determinant k.
Exprs ermakov_pinney(const Ode& ode, Solver& solver) {
    const MaybeExpr law = nonlinear_law(ode);
    const auto match = law ? as_emden_fowler(ode, *law) : std::nullopt;
    if (!match) return {};
    const auto [a, b, c, n] = match->get("a", "b", "c", "n");
    const Expr& x = ode.x;
    if (n != -3 || !seems_zero(diff(c, x) + 2 * a * c)) return {};
    const Exprs basis = basis_of({{rational_form(b), rational_form(a), 1}, x}, solver);
    if (basis.empty()) return {};
    const Expr& u = basis[0];
    const Expr& v = basis[1];
    const MaybeExpr k = constant_value(c / pow(u * diff(v, x) - v * diff(u, x), 2), Exprs{x});
    if (!k) return {};
    const Expr root = sqrt((pow(solver.constant(1) * u + solver.constant(2) * v, 2) + *k * v * v) / solver.constant(1));
    return {equation(ode.y, root), equation(ode.y, -root)};
}

}  // namespace antideriv::odes
