#pragma once

#include "engines/hermite/reduction.hpp"

namespace antideriv {

/// A function H that is known only by its logarithmic derivative, which is rational with simple poles: a product of
/// powers, the exponential of a polynomial, exp(n*atan(t)), or 1. So what is found holds on every branch of H.
class Hyperexponential {
public:
    /// Throws an undefined-value Error if the logarithmic derivative has a multiple pole.
    Hyperexponential(Ring& ring, int variable, const Fraction& log_derivative);

    /// Hermite's reduction of r H, which is a rational multiple of H * unit().
    Reduction reduce(const Fraction& r) const;
    /// The exact part as the terms of a multiple of H. If H is rational, its polynomial is in powers of `linear`.
    std::vector<Fraction> exact_terms(const Reduction& reduction,
                                      const Polynomial& linear = Polynomial::monomial(1, 1)) const;
    /// A remainder as a multiple of H.
    Fraction multiple(const PartialFractions& remainder) const { return value_at(remainder, t_) * unit_; }

    /// The factor that makes the numeric exponents of H lie between -1 and 0, or be 0, as the Reducer needs.
    const Fraction& unit() const { return unit_; }
    /// Whether H * unit() is locally constant.
    bool is_rational() const { return rate_.is_zero(); }
    /// The polynomial whose zeros are the branch points of H.
    const Polynomial& branch_points() const { return branch_points_; }
    /// The least n for which H^n is rational, or zero if there is none.
    long order() const { return order_; }

private:
    int variable_;
    Fraction t_;
    // G = H * inverse_shift has the logarithmic derivative rate/branch_points, and H * unit is G/branch_points.
    Fraction inverse_shift_ = 1;
    Polynomial rate_;
    Polynomial branch_points_ = 1;
    Fraction unit_ = 1;
    long order_ = 1;
};

}  // namespace antideriv
