#include "algebraic_numbers/roots.hpp"
#include "cre/compact.hpp"
#include "engines/logarithms/simple_fractions.hpp"
#include "stage2/trigonometric/periodic/closings.hpp"

namespace antideriv::trigonometric {
namespace {

/// The integral of du / (a + b cos(u) + c sin(u)).
Expr reciprocal_sinusoid(const Angle& angle, const Fraction& a, const Fraction& b, const Fraction& c) {
    const Family& family = angle.family;
    const Expr sine = family.sine(angle.u);
    const Expr cosine = family.cosine(angle.u);
    const Fraction gap = family.sign * (a * a - b * b) - c * c;
    const Expr slope = c.to_expr() * cosine - family.sign * b.to_expr() * sine;
    if (a.is_zero()) return inverse_tangent(gap, 1, slope);
    if (family.is_circular() && a.is_number() && is_constant(gap.to_expr()) && looks_positive(gap)) {
        // The denominator never vanishes, and this form is continuous.
        const Expr root = a.number().sign() * any_root(gap, 2);
        const Expr below = a.number() + root + b.to_expr() * cosine + c.to_expr() * sine;
        return (angle.rate * angle.x + 2 * atan(slope / below)) / root;
    }
    const Expr half = family.tangent(angle.halved().u);
    if (a == b) return log(a.to_expr() + c.to_expr() * half) / c.to_expr();
    if (a == -b)
        return -log((family.sign * a).to_expr() + c.to_expr() * family.monomial(angle.halved().u, -1, 1)) / c.to_expr();
    if (family.is_circular() && !has_settled_sign(gap)) {
        // The form that is real where the denominator has no zero.
        const Expr root = sqrt(smaller(gap.to_expanded_expr(), gap.to_expr()));
        return 2 * atan((c.to_expr() + (a - b).to_expr() * half) / root) / root;
    }
    if (c.is_zero()) return 2 * inverse_tangent(a + b, family.sign * (a - b), half);
    return 2 * inverse_tangent(gap, 1, c.to_expr() + (family.sign * (a - b)).to_expr() * half);
}

}  // namespace

// The differential is K dx, or K v dx in a tangent's chart.
MaybeExpr close_with_cofunction(const ChartRadicals& h, const PartialFractions& remainder) {
    const Chart& chart = h.chart();
    const Angle& angle = chart.angle();
    const Fraction rate = chart.ring()(angle.rate);
    // The integral of 1/(p + q T) over K.
    const auto over_line = [&](const Fraction& p, const Fraction& q) -> Term {
        if (chart.kind() == Chart::Kind::tangent) return {1 / rate, reciprocal_sinusoid(angle, 0, p, q)};
        if (chart.kind() == Chart::Kind::cotangent) return {1 / rate, reciprocal_sinusoid(angle, 0, q, p)};
        if (q.is_zero()) return {1 / p, angle.x};
        return {1 / rate, reciprocal_sinusoid(angle, p, q * chart.cosine_amplitude(), q * chart.sine_amplitude())};
    };
    Terms terms;
    const auto add = [&](const Fraction& multiple, const Term& term) {
        const auto [constant, form] = split_factors(term.form, angle.x);
        terms.push_back({multiple * term.coefficient * chart.ring()(constant), form});
    };
    const auto poles = simple_poles(chart.ring(), remainder.poles, Unity::whole);
    if (!poles) return std::nullopt;
    if (!remainder.polynomial.is_zero()) add(remainder.polynomial[0], over_line(1, 0));
    for (const auto& [residue, point] : *poles) add(residue, over_line(point[0], point[1]));
    const Expr integral = combine(terms, h.term(chart.speed() * Monomial{1, 0, chart.is_tangent() ? -1 : 0}));
    const auto arc = poles->empty() ? as_inverse_sine(h) : std::nullopt;
    return arc ? smaller(integral, remainder.polynomial[0].to_expr() * *arc) : integral;
}

}  // namespace antideriv::trigonometric
