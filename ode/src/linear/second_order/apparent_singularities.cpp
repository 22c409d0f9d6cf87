// If z'' = R z, then A z + B z' solves an equation with further singular points, at which the exponents differ by
// integers. So R is the given r without such poles, and B is a product of solutions of the two equations.
#include <algorithm>

#include "algebra/forms.hpp"
#include "cre/univariate.hpp"
#include "linear/operators/exponential_solutions.hpp"
#include "linear/second_order/normal_form.hpp"

namespace antideriv::odes {
namespace {

/// r has the term coefficient/distance^2.
struct DoublePole {
    Fraction distance;
    Fraction coefficient;
};

/// The invariant with only these finite poles, which behaves at infinity as r does.
Fraction invariant_with(const std::vector<DoublePole>& poles, const NormalForm& form) {
    const PartialFractions parts = partial_fractions(form.parts);
    Fraction invariant = parts.polynomial(form.x);
    for (const DoublePole& pole : poles) invariant += pole.coefficient / pole.distance.pow(2);
    if (poles.size() == 2) {
        const Fraction rest = form.coefficient_at_infinity() - poles[0].coefficient - poles[1].coefficient;
        return invariant + rest / (poles[0].distance * poles[1].distance);
    }
    for (const PolarPart& part : poles.empty() ? std::vector<PolarPart>{} : parts.poles)
        invariant += part.numerators[0][part.base.degree() - 1] / (part.base.leading() * poles[0].distance);
    return invariant;
}

/// With d = r - R, the equations for A and B are 2 A' = d B - B'' and d A = A'' + 2 R B' + R' B.
Exprs contiguous_basis(const Fraction& classical, NormalForm& form) {
    const Expr& x = form.equation.x;
    const Operator source{{-classical.to_expr(), 0, 1}, x};
    FunctionField field(source);
    const Fraction invariant = field(classical.to_expr());
    const Fraction d = field(form.r.to_expr()) - invariant;
    if (d.is_zero()) return {};
    const DifferentialOperator head = symmetric_product_head(field, d + 2 * invariant, field.rate(d));
    const std::vector<ExponentialSolution> found = exponential_solutions(head + head.with({d * d}));
    if (found.empty()) return {};
    const auto& [b, rate] = found[0];
    const DifferentialOperator twice_a_slope = head.with({d, 0, -1});
    const DifferentialOperator d_times_a =
        head.with({0, Number(1, 2)}) * twice_a_slope + head.with({field.slope(invariant), 2 * invariant});
    const Fraction a = d_times_a.gauged(rate)(b) / d;
    Exprs basis = basis_of(source, form.solver);
    for (Expr& z : basis) {
        // With z = g F for a special function F, the solution is g ((A + B g'/g) F + B F').
        Expr g = 1;
        for (const Expr& factor : factors_of(z)) g *= factor.is_call() ? 1 : factor;
        const Fraction growth = field(rational_form(diff(g, x) / g));
        const Fraction below = common_denominator({a + b * growth, b});
        const Expr factor = form.unknown_from(form.ring((rate + growth - field.rate(below)).to_expr()));
        z = factor * neat(field.formula((a + b * growth) * below) * z / g + field.formula(b * below) * diff(z / g, x));
    }
    return basis;
}

/// A difference of exponents matters only modulo 2, so it is also tried one larger.
Exprs keeping(std::vector<DoublePole> poles, NormalForm& form) {
    Exprs basis = contiguous_basis(invariant_with(poles, form), form);
    if (!basis.empty() || poles.empty()) return basis;
    poles[0].coefficient += (2 * form.root(1 + 4 * poles[0].coefficient) + 1) / 4;
    return contiguous_basis(invariant_with(poles, form), form);
}

}  // namespace

Exprs without_apparent_singularities(NormalForm& form) {
    if (form.decay < -2 || form.decay > 3) return {};
    // The finite singular points of the equations of Airy and Weber, of Bessel and Kummer, and of Gauss.
    const std::size_t count = form.decay < 0 ? 0 : form.decay < 2 ? 1 : 2;
    std::vector<DoublePole> certain;
    std::vector<DoublePole> doubtful;
    for (const PolynomialPower& pole : form.parts.denominator) {
        const Polynomial b = form.double_pole_coefficient(pole);
        if (pole.exponent > 2 || b.degree() > 0) return {};
        const auto gap = (1 + 4 * b[0]).root(2);
        const bool may_be_apparent = pole.exponent == 2 && gap && is_integer(*gap) && !gap->is_zero();
        if (pole.base.degree() == 1) {
            (may_be_apparent ? doubtful : certain).push_back({pole.base.monic()(form.x), b[0]});
        } else if (!may_be_apparent) {
            return {};
        }
    }
    if (form.parts.denominator.size() <= count) return {};
    if (certain.size() + 1 != count) return certain.size() == count ? keeping(certain, form) : Exprs{};
    for (const DoublePole& logarithmic : doubtful) {
        std::vector<DoublePole> poles = certain;
        poles.push_back(logarithmic);
        if (Exprs basis = keeping(poles, form); !basis.empty()) return basis;
    }
    return {};
}

}  // namespace antideriv::odes
