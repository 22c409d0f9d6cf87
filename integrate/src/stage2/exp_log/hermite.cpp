#include "stage2/exp_log/hermite.hpp"

#include "stage2/exp_log/poles.hpp"

namespace antideriv::transcendental {

Hermite::Hermite(Ring& ring, int variable, const Fraction& log_derivative)
    : variable_(variable), t_(ring.generator(variable)) {
    const PartialFractions fractions = separated_fractions(log_derivative, variable);
    numerator_ = fractions.polynomial;
    Number order = numerator_.is_zero() ? 1 : 0;
    Fraction inverse_denominator = 1;
    for (const auto& [base, numerators] : fractions.poles) {
        if (numerators.size() > 1) throw Error(Error::Cause::undefined, "an essential singularity at a finite point");
        Polynomial part = numerators[0];
        const Polynomial slope = base.derivative();
        const Fraction residue = ring.reduced(part[slope.degree()] / slope.leading());
        if (!residue.is_number() || part != residue * slope) order = 0;
        if (residue.is_number()) {
            const Number whole = residue.number().floor();
            inverse_shift_ *= base(t_).pow(-whole.to_int().value_or(INT32_MAX));
            part -= Fraction(whole) * slope;
            if (!order.is_zero()) order = lcm(order, residue.number().denominator());
        }
        if (part.is_zero()) continue;
        numerator_ = numerator_ * base + part * denominator_;
        denominator_ *= base;
        inverse_denominator /= base(t_);
    }
    unit_ = inverse_shift_ * inverse_denominator;
    order_ = order.to_int().value_or(0);
}

Hermite::Reduction Hermite::reduce(const Fraction& r, const Polynomial& linear) const {
    PartialFractions fractions = separated_fractions(r / unit_, variable_);
    Reduction reduction{{}, std::move(fractions.polynomial), {}};
    for (const PolarPart& pole : fractions.poles) reduce_pole(pole, reduction);
    if (!is_rational()) {
        reduce_polynomial(reduction);
    } else if (!reduction.polynomial.is_zero()) {
        const Fraction step = linear[1].inverse();
        const Polynomial integral = reduction.polynomial.compose(Polynomial({-linear[0] * step, step})).integral();
        const Fraction base = linear(t_).factored();
        for (long k = 1; k <= integral.degree(); ++k) reduction.exact.push_back(integral[k] * step * base.pow(k));
        reduction.polynomial = {};
    }
    std::erase_if(reduction.exact, [](const Fraction& piece) { return piece.is_zero(); });
    for (Fraction& piece : reduction.exact) piece *= inverse_shift_;
    return reduction;
}

/// With G'/G = N/D, the derivative of b G/q^j is G/D times (b' q D - j b q' D + b q N)/q^(j+1).
/// Where q divides D, it cancels once, and even a simple pole can be removed.
void Hermite::reduce_pole(const PolarPart& pole, Reduction& reduction) const {
    const Polynomial& q = pole.base;
    const auto [cofactor, rest] = divide(denominator_, q);
    const bool is_branch_point = rest.is_zero();
    const Polynomial& d = is_branch_point ? cofactor : denominator_;
    const Polynomial n = is_branch_point ? numerator_ : numerator_ * q;
    const Fraction reciprocal = q(t_).inverse();
    Polynomial carry;
    for (long k = std::ssize(pole.numerators); k >= 1; --k) {
        const Polynomial a = pole.numerators[k - 1] + carry;
        const long j = is_branch_point ? k : k - 1;
        if (j == 0) {
            const auto [quotient, remainder] = divide(a, q);
            if (!remainder.is_zero()) reduction.poles.push_back({q, {remainder}});
            carry = quotient;
            break;
        }
        const Polynomial multiplier = n - Fraction(j) * q.derivative() * d;
        const auto inverse = inverse_modulo(multiplier % q, q);
        if (!inverse) throw Error(Error::Cause::undefined, "an exponent is an integer in disguise");
        const Polynomial b = a % q * *inverse % q;
        reduction.exact.push_back(b(t_) * reciprocal.pow(j));
        carry = (a - b.derivative() * q * d - b * multiplier) / q;
    }
    reduction.polynomial += carry;
}

/// The derivative of t^j G is G/D times j t^(j-1) D + t^j N.
void Hermite::reduce_polynomial(Reduction& reduction) const {
    Polynomial& p = reduction.polynomial;
    Polynomial exact;
    for (long j = p.degree(); j >= 0 && !p.is_zero(); --j) {
        const Polynomial power = Polynomial::monomial(1, j);
        const Polynomial image = power.derivative() * denominator_ + power * numerator_;
        if (image.is_zero() || p[image.degree()].is_zero()) continue;
        const Fraction multiple = p[image.degree()] / image.leading();
        p -= multiple * image;
        exact += multiple * power;
    }
    reduction.exact.push_back(exact(t_));
}

Fraction Hermite::remainder(const Reduction& reduction) const {
    Fraction total = reduction.polynomial(t_);
    for (const auto& [base, numerators] : reduction.poles) total += numerators[0](t_) / base(t_);
    return total * unit_;
}

}  // namespace antideriv::transcendental
