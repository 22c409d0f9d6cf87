// Mathieu's equation u'' + (a - 2 q cos(2 z)) u = 0, in its circular, hyperbolic and algebraic forms
// (DLMF 28.2, 28.20).
#include "algebra/forms.hpp"
#include "algebraic_numbers/roots.hpp"
#include "antideriv/algebra.hpp"
#include "expr/function_info.hpp"
#include "linear/second_order/normal_form.hpp"
#include "rewriting/table.hpp"

namespace antideriv::odes {
namespace {

Exprs mathieu_pair(const Expr& factor, const Expr& a, const Expr& q, const Expr& z) {
    const Exprs arguments{neat(a), neat(q), z};
    return {factor * call(Fn::mathieu_c, arguments), factor * call(Fn::mathieu_s, arguments)};
}

/// The equation u'' = (level + amplitude cos(angle)) u, with an angle that is linear in the variable.
struct Modulation {
    Expr level;
    Expr amplitude;
    Expr angle;
};

std::optional<Modulation> as_modulation(const Expr& r, const Expr& x) {
    static const Pattern shape = method_pattern("a + b*even + c*odd", {{"a b c", when::free_of("x", "even", "odd")}});
    const Exprs waves =
        collect(r, [&](const Expr& e) { return is_in(e, Family::circular, Family::hyperbolic) && !free_of(e, x); });
    if (waves.empty() || !as_linear(waves[0][0], x)) return std::nullopt;
    const Expr& u = waves[0][0];
    const bool is_round = is_circular(waves[0].function());
    const Expr even = dummy_symbol({r});
    const Expr odd = dummy_symbol({r, even});
    const auto match =
        shape.match(substitute(r, {{is_round ? cos(u) : cosh(u), even}, {is_round ? sin(u) : sinh(u), odd}}),
                    {{"x", x}, {"even", even}, {"odd", odd}});
    if (!match) return std::nullopt;

    const auto [a, b, c] = match->get("a", "b", "c");
    const Expr angle = is_round ? u : constants::i() * u;
    const Expr of_sine = is_round ? c : -constants::i() * c;
    if (c.is_zero()) return Modulation{a, b, angle};
    if (b.is_zero()) return Modulation{a, of_sine, angle - constants::pi() / 2};
    const Expr amplitude = b * sqrt(rational_form(1 + pow(of_sine / b, 2)));
    return amplitude.is_zero() ? std::nullopt : std::optional(Modulation{a, amplitude, angle - atan(of_sine / b)});
}

/// With t = x - centre, t^2 r + 1/4 = c + b t^k + d/t^k is a constant and a hyperbolic cosine in log(t).
Exprs mathieu_in_logarithm(NormalForm& form) {
    const PolynomialPower& pole = form.parts.denominator[0];
    const long k = pole.exponent - 2;
    if (k < 1 || form.decay != 2 - k) return {};
    const Fraction centre = root_of(pole.base);
    const Fraction t = form.x - centre;
    const auto numerator = Polynomial::from(form.r * t.pow(k + 2), 0);
    if (!numerator) return {};
    const Polynomial p = numerator->compose(Polynomial({centre, 1}));
    for (long j = 1; j < 2 * k; ++j) {
        if (j != k && !p[j].is_zero()) return {};
    }
    const Expr scale = any_root(p[2 * k] / p[0], 2);
    form.solver.require_nonzero(scale);
    return mathieu_pair(form.unknown_from(1 / (2 * t)), (4 * p[k] + 1).to_expr() / (k * k),
                        -4 * p[0].to_expr() * scale / (k * k), constants::i() * log(scale * pow(t.to_expr(), k)) / 2);
}

/// At the roots of P = t^2 - d^2 the exponents differ by a half. In the angle whose sine or cosine is t/d, the
/// invariant becomes 1/2 - 3 t^2/(4 P) - P r, which must be linear in t or in t^2.
Exprs mathieu_in_angle(NormalForm& form) {
    Polynomial p = 1;
    for (const PolynomialPower& pole : form.parts.denominator) p *= pole.base.monic();
    if (p.degree() != 2) return {};
    const Fraction centre = -p[1] / 2;
    const Fraction t = form.x - centre;
    const Fraction square = p(form.x);
    const auto in_x = Polynomial::from(Fraction(Number(1, 2)) - 3 * t * t / (4 * square) - square * form.r, 0);
    if (!in_x) return {};
    const Polynomial c = in_x->compose(Polynomial({centre, 1}));
    if (c.degree() != 1 && (c.degree() != 2 || !c[1].is_zero())) return {};
    const Fraction d_squared = centre * centre - p[0];
    form.solver.require_nonzero(d_squared.to_expr());
    const Expr d = looks_positive(d_squared) ? any_root(d_squared, 2) : constants::i() * any_root(-d_squared, 2);
    const Expr factor = form.unknown_from(t / (2 * square));
    const Expr ratio = t.to_expr() / d;
    if (c.degree() == 1) return mathieu_pair(factor, (-4 * c[0]).to_expr(), 2 * c[1].to_expr() * d, acos(ratio) / 2);
    const Fraction swing = c[2] * d_squared;
    return mathieu_pair(factor, (-c[0] - swing / 2).to_expr(), (-swing / 4).to_expr(), asin(ratio));
}

}  // namespace

Exprs periodic_mathieu(const SecondOrder& equation, const Expr& r, Solver& solver) {
    const Expr& x = equation.x;
    const auto is_wave = [&](const Expr& e) {
        return is_in(e, Family::circular, Family::hyperbolic) && !free_of(e, x);
    };
    if (!contains(r, is_wave) || !free_of(split_quotient(r).denominator, x)) return {};
    // Expanding the invariant has torn a phase from its angle, which the coefficients still show.
    auto found = as_modulation(rational_form(diff(equation.p, x) / 2 + pow(equation.p, 2) / 4 - equation.q), x);
    if (!found) found = as_modulation(trigreduce(r), x);
    if (!found) return {};
    const Expr speed = diff(found->angle, x) / 2;
    return mathieu_pair(solver.exp_quadrature(-equation.p / 2, x), -found->level / (speed * speed),
                        found->amplitude / (2 * speed * speed), distribute(rational(1, 2), found->angle));
}

Exprs algebraic_mathieu(NormalForm& form) {
    const auto& poles = form.parts.denominator;
    return poles.size() == 1 && poles[0].base.degree() == 1 ? mathieu_in_logarithm(form) : mathieu_in_angle(form);
}

}  // namespace antideriv::odes
