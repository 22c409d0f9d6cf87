#include "engines/hermite/hyperexponential.hpp"

#include "cre/expansion.hpp"

namespace antideriv {

Hyperexponential::Hyperexponential(Ring& ring, int variable, const Fraction& log_derivative)
    : variable_(variable), t_(ring.generator(variable)) {
    if (log_derivative.is_zero()) return;
    const PartialFractions fractions = partial_fractions(RationalFunction::from(log_derivative, variable));
    rate_ = fractions.polynomial;
    Number order = rate_.is_zero() ? 1 : 0;
    for (const auto& [base, numerators] : fractions.poles) {
        if (numerators.size() > 1) throw Error(Error::Cause::undefined, "an essential singularity at a finite point");
        Polynomial part = numerators[0];
        const Polynomial slope = base.derivative();
        const Fraction residue = ring.reduced(part[slope.degree()] / slope.leading());
        if (!residue.is_number() || part != residue * slope) order = 0;
        if (residue.is_number()) {
            const Number whole = residue.number().floor();
            inverse_shift_ *= base(t_).pow(-to_long(whole));
            part -= Fraction(whole) * slope;
            if (!order.is_zero()) order = lcm(order, residue.number().denominator());
        }
        if (part.is_zero()) continue;
        rate_ = rate_ * base + part * branch_points_;
        branch_points_ *= base;
        unit_ /= base(t_);
    }
    unit_ *= inverse_shift_;
    order_ = order.to_int().value_or(0);
}

Reduction Hyperexponential::reduce(const Fraction& r) const {
    return Reducer::with_rate(branch_points_, rate_)(partial_fractions(RationalFunction::from(r / unit_, variable_)));
}

std::vector<Fraction> Hyperexponential::exact_terms(const Reduction& reduction, const Polynomial& linear) const {
    std::vector<Fraction> terms;
    const auto add_powers = [&](const auto& coefficients, const Fraction& base) {
        Fraction power = inverse_shift_;
        for (const auto& coefficient : coefficients) {
            power *= base;
            if (!coefficient.is_zero()) terms.push_back(Polynomial(coefficient)(t_) * power);
        }
    };
    const auto& [polynomial, poles] = reduction.exact;
    for (const auto& [base, numerators] : poles) add_powers(numerators, base(t_).inverse());
    if (polynomial.is_zero()) return terms;
    if (is_rational()) {
        const std::vector<Fraction> digits = expand_in(polynomial, linear, polynomial.degree() + 1);
        add_powers(std::span(digits).subspan(1), linear(t_).factored());
    } else {
        terms.push_back(polynomial(t_) * inverse_shift_);
    }
    return terms;
}

}  // namespace antideriv
