// Changes of variables that make an equation linear.
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "cre/compact.hpp"
#include "cre/ring.hpp"
#include "linear/linear.hpp"
#include "nonlinear/nonlinear.hpp"
#include "nonlinear/normal_form.hpp"
#include "reduction/order_reduction.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

/// ∫∫g = x ∫g - ∫x g.
MaybeExpr by_parts_if_repeated(const Expr& e) {
    const auto is_indefinite = [](const Expr& u) { return u.is(Fn::integral) && u.operands().size() == 2; };
    if (!is_indefinite(e) || !is_indefinite(e[0]) || e[0][1] != e[1]) return std::nullopt;
    return e[1] * e[0] - call(Fn::integral, {e[1] * e[0][0], e[1]});
}

/// The equation for x as a function of y.
Ode hodograph(const Ode& ode, const Expr& law) {
    const Ode inverse{0, ode.y, ode.x, ode.order};
    Replacements values;
    Expr derivative = ode.y;
    for (int k = 1; k <= ode.order; ++k) {
        derivative = rational_form(inverse.total_derivative(derivative) / inverse.derivative(1));
        values.emplace_back(ode.derivative(k), derivative);
    }
    return {derivative - substitute(law, values), ode.y, ode.x, ode.order};
}

/// Lie's test for changes that keep x. The derivative of order n of u(x, y) is u_y y^(n) + n u_yy y' y^(n-1) + ...,
/// which tells u; then the lower derivatives of u are taken off one by one. Liouville's equation
/// y'' + g(y) y'^2 + f(x) y' = 0 is the simplest case.
Exprs linear_in_new_unknown(const Ode& ode, Solver& solver) {
    const MaybeExpr law = law_of(ode);
    if (!law) return {};
    const Expr& x = ode.x;
    const Expr& y = ode.y;
    const int n = ode.order;
    const Exprs jet = ode.jet();
    MaybeExpr bend = -diff(diff(*law, jet[1]), jet[n - 1]) / n;
    if (!seems_constant(*bend, Operands(jet).subspan(1))) return {};
    for (int k = 1; k < n; ++k) bend = bend ? without(*bend, jet[k], Exprs{x, y}) : bend;
    if (!bend) return {};
    const Expr u_y = solver.exp_quadrature(rational_form(*bend), y);
    const Expr u = solver.quadrature(u_y, y);
    if (contains(u, Fn::integral) && !free_of(u, x)) return {};

    Exprs derivatives{u, diff(u, x) + u_y * jet[1]};
    while (std::ssize(derivatives) <= n) derivatives.push_back(ode.total_derivative(derivatives.back()));
    Operator op{Exprs(n + 1, 1), x};
    Expr rest = -substitute(derivatives[n], jet[n], *law);
    for (int k = n - 1; k >= 0; --k) {
        const MaybeExpr coefficient = in_variable_alone(diff(rest, jet[k]) / u_y, ode);
        if (!coefficient) return {};
        op.coefficients[k] = *coefficient;
        rest -= *coefficient * derivatives[k];
    }
    const MaybeExpr forcing = in_variable_alone(-rest, ode);
    const Exprs basis = forcing ? basis_of(op, solver) : Exprs{};
    if (!forcing || basis.empty()) return {};
    solver.note(solver.fresh("u"), u);
    Expr value = forcing->is_zero() ? 0 : particular_integral(op, *forcing, basis, solver);
    for (int k = 0; k < n; ++k) value += solver.constant(k + 1) * basis[k];
    const Expr& unknown = solver.problem().y == x ? x : y;
    Exprs solutions;
    for (const Expr& branch : unknown == y ? isolate(u, value, y, solver.context()) : Exprs{})
        solutions.push_back(equation(y, branch));
    if (!solutions.empty()) return solutions;
    const MaybeExpr curves = as_level_curves(u, value, solver.constant(n));
    return curves ? Exprs{*curves} : Exprs{};
}

}  // namespace

Exprs linearised(const Ode& ode, Solver& solver) {
    const MaybeExpr law = law_of(ode);
    if (!law || (ode.lhs == solver.problem().lhs && ode.is_linear())) return {};
    Exprs solutions = tentatively("new unknown", ode, solver, [&] { return linear_in_new_unknown(ode, solver); });
    if (!solutions.empty() || ode.is_linear()) return solutions;
    for (const Expr& solution : linear_in_new_unknown(hodograph(ode, *law), solver)) {
        const MaybeExpr curves = as_level_curves(solution[0], solution[1], solver.constant(ode.order));
        solutions.push_back(curves.value_or(solution));
    }
    return solutions;
}

/// With y = k u'/u, the equation begins y^(n) + (n + 1) y y^(n-1)/k.
Exprs riccati_chain(const Ode& ode, Solver& solver) {
    const MaybeExpr law = nonlinear_law(ode);
    const int n = ode.order;
    const MaybeExpr cross = law ? in_variable_alone(diff(diff(*law, ode.y), ode.derivative(n - 1)), ode) : law;
    if (!law || !cross || cross->is_zero()) return {};
    const Expr k = -(n + 1) / *cross;
    const Ode higher{0, ode.x, solver.fresh("u"), n + 1};
    Replacements values{{ode.y, k * higher.derivative(1) / higher.y}};
    for (int j = 1; j <= n; ++j) values.emplace_back(ode.derivative(j), higher.total_derivative(values.back().second));
    const Expr lhs = higher.y / k * substitute(ode.derivative(n) - *law, values);
    Operator op{{}, ode.x};
    for (const Expr& derivative : higher.jet()) {
        const MaybeExpr coefficient = in_variable_alone(diff(lhs, derivative), higher);
        if (!coefficient) return {};
        op.coefficients.push_back(*coefficient);
    }
    const Exprs basis = basis_of(op, solver);
    if (basis.empty()) return {};
    solver.note(ode.y, values[0].second);
    Expr u = basis[n];
    for (int j = 0; j < n; ++j) u += solver.constant(j + 1) * basis[j];
    u = replace(u, by_parts_if_repeated);
    return {equation(ode.y, k * diff(u, ode.x) / u)};
}

/// Legendre's: for t = y' and u = x y' - y, we have x = u', y = t u' - u and y'' = 1/u''.
Exprs contact_transformation(const Ode& ode, Solver& solver) {
    const MaybeExpr law = ode.order == 2 ? nonlinear_law(ode) : std::nullopt;
    if (!law) return {};
    const Expr t = solver.fresh("t");
    const Expr u = solver.fresh("u");
    const Expr du = derivative_symbol(u, 1);
    const Ode dual =
        with_law(1 / substitute(*law, {{ode.x, du}, {ode.y, t * du - u}, {ode.derivative(1), t}}), t, u, 2);
    Exprs found = linearised(dual, solver);
    if (found.empty()) found = missing_unknown(dual, solver);
    Exprs solutions;
    for (const Expr& solution : found) {
        if (!is_explicit(solution, u)) continue;
        const Expr x = diff(solution[1], t);
        solutions.push_back(parametric_solution(ode, t, x, t * x - solution[1]));
    }
    solver.note(t, ode.derivative(1));
    solver.note(u, ode.x * ode.derivative(1) - ode.y);
    return solutions;
}

}  // namespace antideriv::odes
