// Fourth-order operators that are made of two second-order ones, whose last coefficients differ by some d(x).
// The operator then has a term d^2. Once the rate d'/d has been guessed, all else follows.
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebraic_numbers/roots.hpp"
#include "linear/higher_order/higher_order.hpp"

namespace antideriv::odes {
namespace {

/// d^2 may be a term of the last coefficient, or have poles of order 0, 2 or 4 at the singular points.
FractionRow rates_of_difference(const DifferentialOperator& op) {
    constexpr std::size_t max_poles = 3;
    FunctionField& field = op.field();
    FractionRow guesses{0};
    const FractionRow poles = field.poles_of(op.coefficients());
    for (const Fraction& pole : poles.size() <= max_poles ? poles : FractionRow{}) {
        for (const Fraction& rate : FractionRow(guesses))
            guesses.insert(guesses.end(), {rate - field.rate(pole), rate - 2 * field.rate(pole)});
    }
    for (const Fraction& last : {op[0], op.gauged(-op[3] / 4)[0]}) {
        const Expr above = multiply_out(field.to_expr(last.numerator()), field.x);
        for (const Expr& term : terms_of(above)) {
            if (term.is_zero()) continue;
            const Fraction rate = field.rate(field(term) / last.denominator()) / 2;
            if (std::ranges::find(guesses, rate) == guesses.end()) guesses.push_back(rate);
        }
    }
    return guesses;
}

/// The d with this rate, if the rest is just d^2.
MaybeExpr difference_from(const DifferentialOperator& rest, const Fraction& rate, Solver& solver) {
    FunctionField& field = rest.field();
    if (rest.order() != 0 || field.rate(rest[0]) != 2 * rate) return std::nullopt;
    const Expr shape = solver.exp_quadrature(field.formula(rate), field.x);
    const MaybeExpr square = without(field.formula(rest[0]) / pow(shape, 2), field.x, Exprs{field.x});
    if (!square) return std::nullopt;
    solver.require_nonzero(*square);
    return any_root_of(*square, 2, Radicands::together) * shape;
}

/// The bases of mean + d and of mean - d, or none.
std::optional<std::pair<Exprs, Exprs>> bases_around(const Operator& mean, const Expr& d, Solver& solver) {
    const auto basis_with = [&](const Expr& term) {
        Operator op = mean;
        op.coefficients[0] = rational_form(op.coefficients[0] + term);
        return basis_of(op, solver);
    };
    const Exprs first = basis_with(d);
    const Exprs second = first.empty() ? first : basis_with(-d);
    return second.empty() ? std::nullopt : std::optional(std::pair(first, second));
}

}  // namespace

Exprs from_symmetric_product(const Operator& op, Solver& solver) {
    if (op.order() != 4) return {};
    FunctionField field(op);
    const DifferentialOperator given(field, op);
    for (const Fraction& rate : rates_of_difference(given)) {
        const Fraction gauge = -(rate + given[3]) / 4;
        const DifferentialOperator product = given.gauged(gauge);
        const Fraction total = -product[2] / 2;
        const MaybeExpr d = difference_from(product - symmetric_product_head(field, total, rate), rate, solver);
        if (!d) continue;
        const auto bases = bases_around(given.with({-total / 2, 0, 1}).gauged(-gauge / 2).formulas(), *d / 2, solver);
        if (!bases) return {};
        const auto& [u, v] = *bases;
        return {u[0] * v[0], u[0] * v[1], u[1] * v[0], u[1] * v[1]};
    }
    return {};
}

/// With N = D^2 + p D + q, the operator d^2 ((N/d)^2 - 1) has the solutions of N - d and of N + d.
Exprs from_iterated_operator(const Operator& op, Solver& solver) {
    if (op.order() != 4) return {};
    FunctionField field(op);
    const DifferentialOperator given(field, op);
    for (const Fraction& rate : rates_of_difference(given)) {
        const auto excess = [&](const DifferentialOperator& root) { return root.gauged(-rate) * root - given; };
        const Fraction p = given[3] / 2 + rate;
        const DifferentialOperator root = given.with({-excess(given.with({0, p, 1}))[2] / 2, p, 1});
        const DifferentialOperator rest = excess(root);
        if (rest.is_zero()) return extended_basis(given, root, basis_of(root.formulas(), solver), solver);
        const MaybeExpr d = difference_from(rest, rate, solver);
        if (!d) continue;
        const auto bases = bases_around(root.formulas(), *d, solver);
        if (!bases) return {};
        const auto& [u, v] = *bases;
        return {u[0], u[1], v[0], v[1]};
    }
    return {};
}

}  // namespace antideriv::odes
