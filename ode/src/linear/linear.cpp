#include "linear/linear.hpp"

#include "algebra/forms.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/ring.hpp"
#include "linear/recognition.hpp"

namespace antideriv::odes {

Expr Operator::operator()(const Expr& y) const {
    Exprs terms;
    Expr derivative = y;
    for (const Expr& coefficient : coefficients) {
        if (!terms.empty()) derivative = diff(derivative, x);
        terms.push_back(coefficient * derivative);
    }
    return sum(terms);
}

Expr unknown_of(const Operator& op, const Solver& solver) {
    const Ode& problem = solver.problem();
    if (problem.order == op.order() && op.x == problem.x) return problem.y;
    Expr name = symbol("w");
    while (name == problem.y || name == problem.x || !free_of(problem.lhs, name))
        name = symbol(std::string(name.name()) + 'w');
    return name;
}

Expr written(const Operator& op, const Solver& solver) {
    const Expr unknown = unknown_of(op, solver);
    Exprs terms;
    for (int k = 0; k <= op.order(); ++k) terms.push_back(op.coefficients[k] * derivative_symbol(unknown, k));
    return sum(terms);
}

Exprs basis_step(std::string_view name, const Operator& op, Solver& solver, FunctionRef<Exprs()> action, long work) {
    Exprs basis;
    solver.step(
        name, written(op, solver), op.x,
        [&]() -> MaybeExpr {
            basis = action();
            return basis.empty() ? std::nullopt : MaybeExpr(list(basis));
        },
        work);
    return basis;
}

Exprs basis_without_unknown(const Operator& op, Solver& solver) {
    if (!op.coefficients[0].is_zero()) return {};
    const Operator lower{{op.coefficients.begin() + 1, op.coefficients.end()}, op.x};
    Exprs basis = basis_of(lower, solver);
    if (basis.empty()) return {};
    if (const Expr y = unknown_of(op, solver); lower.order() > 1 && y != unknown_of(lower, solver))
        solver.note(unknown_of(lower, solver), derivative_symbol(y, 1));
    for (Expr& y : basis) y = solver.quadrature(y, op.x);
    basis.insert(basis.begin(), 1);
    return basis;
}

Exprs basis_of(const Operator& op, Solver& solver) {
    if (op.order() == 1) return {solver.exp_quadrature(-op.coefficients[0], op.x)};
    for (const BasisMethod& method : basis_methods()) {
        if (op.order() < method.lowest_order) continue;
        Exprs basis = basis_step(
            method.name, op, solver, [&] { return method.apply(op, solver); }, method.work);
        if (!basis.empty()) return basis;
    }
    return op.order() == 2 ? second_order_basis({op.coefficients[1], op.coefficients[0], op.x}, solver) : Exprs{};
}

/// With y = known ∫v, the coefficient of the (k-1)-th derivative of v is the sum of C(j, k) a_j known^(j-k).
Exprs reduce_order(const Operator& op, const Expr& known, Solver& solver) {
    const Expr& x = op.x;
    Exprs basis{known};
    Exprs lower;
    if (op.order() == 2) {
        lower = {solver.exp_quadrature(-op.coefficients[1], x) / pow(known, 2)};
    } else {
        Operator reduced{{}, x};
        for (int k = 1; k <= op.order(); ++k) {
            Expr coefficient = 0;
            Number binomial = 1;
            for (int j = k; j <= op.order(); ++j) {
                coefficient += binomial * op.coefficients[j] * diff(known, x, j - k);
                binomial = binomial * (j + 1) / (j + 1 - k);
            }
            reduced.coefficients.push_back(trig_form(rational_form(coefficient / known)));
        }
        lower = basis_of(reduced, solver);
    }
    if (lower.empty()) return {};
    for (const Expr& v : lower) basis.push_back(neat(known * solver.quadrature(compact(v), x)));
    return basis;
}

Exprs linear_equation(const Ode& ode, Solver& solver) {
    const auto parts = ode.order < 2 ? std::nullopt : attempt(searching_work, [&] { return as_linear_equation(ode); });
    if (!parts) return {};
    const auto& [op, forcing] = *parts;
    const Exprs basis = basis_of(op, solver);
    if (basis.empty()) return {};
    if (unknown_of(op, solver) != ode.y) solver.note(unknown_of(op, solver), ode.y);
    Exprs terms{forcing.is_zero() ? 0 : particular_integral(op, forcing, basis, solver)};
    for (int k = 0; k < ode.order; ++k) terms.push_back(solver.constant(k + 1) * basis[k]);
    return {equation(ode.y, sum(terms))};
}

}  // namespace antideriv::odes
