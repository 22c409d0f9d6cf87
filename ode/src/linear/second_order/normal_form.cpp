#include "linear/second_order/normal_form.hpp"

#include "algebra/forms.hpp"
#include "algebraic_numbers/roots.hpp"

namespace antideriv::odes {

Expr SecondOrder::invariant() const { return trig_form(rational_form(diff(p, x) / 2 + p * p / 4 - q)); }

NormalForm::NormalForm(const SecondOrder& equation, const Expr& invariant, Solver& solver)
    : equation(equation), solver(solver), x(ring.generator(ring.index_of(equation.x))) {
    ring.look_ahead(invariant);
    r = ring(invariant);
    parts = RationalFunction::from(r, 0);
    decay = r.is_zero() ? 4 : -parts.numerator.degree();
    for (const auto& [base, exponent] : parts.denominator) decay += base.degree() * exponent;
}

Polynomial NormalForm::double_pole_coefficient(const PolynomialPower& pole) const {
    if (pole.exponent < 2) return {};
    Polynomial below = pole.base.derivative().pow(2) % pole.base;
    for (const PolynomialPower& other : parts.denominator) {
        if (&other != &pole) below = below * (other.base % pole.base).pow(other.exponent) % pole.base;
    }
    return parts.numerator % pole.base * inverse_modulo(below, pole.base).value_or(0) % pole.base;
}

Fraction NormalForm::coefficient_at_infinity() const {
    if (decay > 2) return 0;
    Fraction coefficient = parts.numerator.leading();
    for (const auto& [base, exponent] : parts.denominator) coefficient /= base.leading().pow(exponent);
    return coefficient;
}

Fraction NormalForm::root(const Fraction& square) { return ring(any_root(square, 2)); }

Expr NormalForm::rate_of_unknown(const Fraction& rate) const { return rational_form(rate.to_expr() - equation.p / 2); }

}  // namespace antideriv::odes
