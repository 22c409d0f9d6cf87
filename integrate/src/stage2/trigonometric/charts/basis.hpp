#pragma once

#include <deque>

#include "algebraic_numbers/points.hpp"
#include "stage2/trigonometric/charts/chart.hpp"

namespace antideriv::trigonometric {

/// constant * product of basis[index]^exponent.
struct Factors {
    Fraction constant = 1;
    FactorPowers powers;

    /// Multiplies by a power of `other`.
    void include(const Factors& other, long exponent);
    /// Multiplies by a power of one entry.
    void include(int index, long exponent) {
        if (exponent != 0) powers = powers.times({index, exponent});
    }
    long exponent(int index) const { return powers.exponent_of(index); }
};

/// The irreducible polynomials in a chart's variable T that have been met. Number 0 is T itself.
/// Unlike the ring it knows that 1 + %i T divides 1 + T^2, provided that it met the linear one first.
class Basis {
public:
    struct Entry {
        Polynomial polynomial;  ///< Free of denominators, with a constant term that looks positive.
        Fraction value;
        MaybeExpr form;
    };

    /// The factors of the seeds are entered by rising degree.
    Basis(const Chart& chart, const std::vector<Fraction>& seeds);

    const Entry& operator[](int index) const { return entries_[index]; }
    long degree(int index) const { return entries_[index].polynomial.degree(); }
    /// The polynomial in functions of the angle.
    const Expr& form(int index);

    int size() const { return static_cast<int>(entries_.size()); }
    /// The number of the entry that is p, or size().
    int index_of(const Polynomial& p) const;

    Factors factor(const Fraction& f);
    Fraction value(const Factors& factors) const;
    RationalFunction rational_function(const Factors& factors) const;

private:
    /// `value` is p as a Fraction.
    Factors enter(Polynomial p, const Fraction& value);

    const Chart& chart_;
    std::deque<Entry> entries_;
    std::vector<std::pair<MPoly, Factors>> known_;
};

}  // namespace antideriv::trigonometric
