// Laguerre's and Halphen's invariants. Without its second term, an operator of order n is the symmetric power of one of
// order two, plus a rest of order n - k. Under t = t(x), the leading coefficient of the rest takes the factor t'^k.
#include "algebra/forms.hpp"
#include "antideriv/io.hpp"
#include "linear/higher_order/higher_order.hpp"

namespace antideriv::odes {
namespace {

struct Invariants {
    explicit Invariants(const DifferentialOperator& op)
        : gauge(-op[op.order() - 1] / op.order()), rest(op.gauged(gauge)) {
        const int n = op.order();
        r = -6 * rest[n - 2] / ((n - 1) * n * (n + 1));
        rest = rest - symmetric_power(op.field(), r, n - 1);
    }

    /// The rate of the factor that removes the second term.
    Fraction gauge;
    /// The operator of order two is D^2 - r.
    Fraction r;
    DifferentialOperator rest;
};

}  // namespace

/// With constant coefficients the invariant is constant, so t' is its k-th root.
Exprs hidden_constant_coefficients(const Operator& op, Solver& solver) {
    const Expr& x = op.x;
    const int n = op.order();
    FunctionField field(op);
    const DifferentialOperator given(field, op);
    const Invariants invariants(given);
    const DifferentialOperator& rest = invariants.rest;
    if (rest.is_zero()) return {};
    const Fraction bend = field.rate(rest[rest.order()]) / (n - rest.order());
    const Fraction gauge = invariants.gauge - (n - 1) * bend / 2;
    const FractionRow row = given.gauged(gauge).in_powers_of_derivation(bend);
    for (int j = 0; j < n; ++j) {
        if (field.slope(row[j]) != (n - j) * bend * row[j]) return {};
    }

    const Expr speed = solver.exp_quadrature(field.formula(bend), x);
    Operator in_t{{}, solver.fresh("t")};
    for (int j = 0; j <= n; ++j) {
        const MaybeExpr c = without(field.formula(row[j]) / pow(speed, n - j), x, Exprs{x});
        if (!c) return {};
        in_t.coefficients.push_back(*c);
    }
    const Expr meaning = solver.quadrature(speed, x);
    solver.note(in_t.x, meaning);
    const Expr factor = solver.exp_quadrature(field.formula(gauge), x);
    Exprs basis = constant_coefficients(in_t, solver);
    for (Expr& y : basis) y = factor * local_form(substitute(y, in_t.x, meaning), Exprs{x});
    return basis;
}

Exprs from_symmetric_power(const Operator& op, Solver& solver) {
    FunctionField field(op);
    const Invariants invariants({field, op});
    if (!invariants.rest.is_zero()) return {};
    const int m = op.order() - 1;
    const Operator root = invariants.rest.with({-invariants.r, 0, 1}).gauged(-invariants.gauge / m).formulas();
    const Exprs pair = basis_of(root, solver);
    if (pair.empty()) {
        solver.explain("the solutions are the products of " + std::to_string(m) + " solutions of " +
                       to_string(written(root, solver)) + " = 0, to which no method applies");
        return {};
    }
    Exprs basis;
    for (int k = 0; k <= m; ++k) basis.push_back(pow(pair[0], m - k) * pow(pair[1], k));
    return basis;
}

}  // namespace antideriv::odes
