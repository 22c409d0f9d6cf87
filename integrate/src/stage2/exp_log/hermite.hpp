#pragma once

#include "cre/partial_fractions.hpp"

namespace antideriv::transcendental {

/// Hermite's reduction of r H, for rational r and a function H whose logarithmic derivative is rational with simple
/// poles: a product of powers, the exponential of a polynomial, exp(n*atan(t)), or 1.
class Hermite {
public:
    /// Throws an undefined-value Error if the logarithmic derivative has a multiple pole.
    Hermite(Ring& ring, int variable, const Fraction& log_derivative);

    /// r H = (H * the sum of `exact`)' + H * unit() * (polynomial + the sum of numerator/base over the poles).
    struct Reduction {
        std::vector<Fraction> exact;
        Polynomial polynomial;
        std::vector<PolarPart> poles;

        bool is_exact() const { return polynomial.is_zero() && poles.empty(); }
    };
    /// If H is rational, the polynomial part of the integral is written in powers of `linear`.
    Reduction reduce(const Fraction& r, const Polynomial& linear = Polynomial::monomial(1, 1)) const;
    /// What a reduction leaves, as a multiple of H.
    Fraction remainder(const Reduction& reduction) const;

    const Fraction& unit() const { return unit_; }
    /// Whether H * unit() is locally constant.
    bool is_rational() const { return numerator_.is_zero(); }
    /// The polynomial whose zeros are the branch points of H.
    const Polynomial& branch_points() const { return denominator_; }
    /// The least n for which H^n is rational, or zero if there is none.
    long order() const { return order_; }

private:
    void reduce_pole(const PolarPart& pole, Reduction& reduction) const;
    void reduce_polynomial(Reduction& reduction) const;

    int variable_;
    Fraction t_;
    // With H = shift * G, G'/G = numerator/denominator has its numeric residues between 0 and 1.
    Fraction inverse_shift_ = 1;
    Polynomial numerator_;
    Polynomial denominator_ = 1;
    Fraction unit_;
    long order_ = 1;
};

}  // namespace antideriv::transcendental
