// The tenth type in the list of Painlevé and Gambier (Ince, Ordinary Differential Equations, chapter 14).
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "cre/ring.hpp"
#include "nonlinear/nonlinear.hpp"
#include "nonlinear/normal_form.hpp"

namespace antideriv::odes {

/// For v = k(x) y, the equation says that z = v' + v^2 - g(x) v - 12 h(x) obeys z' = (v + 2 g) z. Then v is the
/// logarithmic derivative of u - q, where q = h/t'^2, t'' = g t', and u'' - 6 u^2 = q'' - 6 q^2 as functions of t.
Exprs gambier_tenth(const Ode& ode, Solver& solver) {
    const MaybeExpr law = ode.order == 2 ? nonlinear_law(ode) : std::nullopt;
    const Expr& x = ode.x;
    const Expr& y = ode.y;
    const Expr p = ode.derivative(1);
    const MaybeExpr k = law ? in_variable_alone(-diff(diff(*law, p), y), ode) : law;
    if (!law || !k || k->is_zero()) return {};
    const Expr v = *k * y;
    const Expr dv = ode.total_derivative(v);
    const Expr ddv = substitute(ode.total_derivative(dv), ode.derivative(2), *law);
    const MaybeExpr g = in_variable_alone((diff(ddv, p) / *k + v) / 3, ode);
    if (!g) return {};
    const Expr rest = ddv + (v - 3 * *g) * dv - pow(v, 3) - *g * v * v - (diff(*g, x) - 2 * *g * *g) * v;
    const MaybeExpr h = in_variable_alone(-diff(rest, y) / (12 * *k), ode);
    if (!h || !seems_zero(rest + 12 * (*h * v - diff(*h, x) + 2 * *g * *h))) return {};

    const Expr rate = solver.exp_quadrature(*g, x);
    const Expr q = rational_form(*h / (rate * rate));
    const MaybeExpr g2 = constant_value(12 * q * q - 2 * diff(diff(q, x) / rate, x) / rate, Exprs{x});
    if (!g2) return {};
    const Expr t = solver.quadrature(rate, x) + solver.constant(2);
    const Expr u = call(Fn::weierstrass_p, {t, *g2, solver.constant(1)});
    const Expr du = call(Fn::weierstrass_p_prime, {t, *g2, solver.constant(1)});
    return {equation(y, (rate * du - diff(q, x)) / (*k * (u - q)))};
}

}  // namespace antideriv::odes
