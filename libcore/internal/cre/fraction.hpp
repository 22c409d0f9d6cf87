#pragma once

#include <memory>
#include <vector>

#include "cre/fraction_parts.hpp"
#include "expr/tree.hpp"

namespace antideriv {

class Ring;

/// A rational function of a Ring's kernels: the canonical rational expression (CRE), kept partly factored as
///     number * cofactor * product of irreducible factor^exponent.
/// The denominator is always fully factored, so arithmetic needs exact divisions but no gcd.
/// Sums are reduced by the relations of root kernels and %i. A Fraction must not outlive its Ring.
class Fraction {
public:
    Fraction() = default;
    Fraction(int value) : scale_(value) {}
    Fraction(long value) : scale_(value) {}
    Fraction(Number value) : scale_(std::move(value)) {}
    Fraction(Ring& ring, MPoly polynomial);

    bool is_zero() const { return scale_.is_zero(); }
    bool is_number() const { return !cofactor_ && powers_.empty(); }
    bool is_one() const { return is_number() && scale_.is_one(); }
    /// The numeric factor: the whole value if is_number().
    const Number& number() const { return scale_; }
    /// Null for a number.
    Ring* ring() const { return ring_; }
    /// A measure of size, for choosing pivots.
    long weight() const;

    Fraction operator-() const;
    friend Fraction operator+(const Fraction& a, const Fraction& b);
    friend Fraction operator*(const Fraction& a, const Fraction& b);
    friend Fraction operator-(const Fraction& a, const Fraction& b);
    friend Fraction operator/(const Fraction& a, const Fraction& b);
    friend bool operator==(const Fraction& a, const Fraction& b);
    Fraction& operator+=(const Fraction& b);
    Fraction& operator-=(const Fraction& b);
    Fraction& operator*=(const Fraction& b);
    Fraction& operator/=(const Fraction& b) { return *this = *this / b; }
    /// Factors the numerator, so invert once and multiply often.
    Fraction inverse() const;
    Fraction pow(long exponent) const;

    Fraction numerator() const;
    Fraction denominator() const;
    /// The numerator multiplied out, with the numerator of number() in it.
    MPoly expanded_numerator() const;
    /// The same value with the cofactor split into irreducible factors.
    Fraction factored() const;
    /// The irreducible factors with their exponents, which are negative in the denominator; number() is left out.
    std::vector<std::pair<Fraction, long>> factors() const;
    /// The exact n-th root in the same ring, if there is one.
    std::optional<Fraction> root(long n) const;

    /// Whether the kernel with this index occurs.
    bool depends_on(int kernel) const;
    /// The partial derivative by a kernel, with the others held fixed.
    Fraction derivative(int kernel) const;

    /// In factored form, as far as that is smaller.
    Expr to_expr() const;
    /// As an expanded numerator over an expanded denominator.
    Expr to_expanded_expr() const;

private:
    friend class Ring;
    friend class Polynomial;
    friend long multiplicity(const Fraction& f, const Fraction& p);
    Fraction(Ring* ring, Number scale, Cofactor cofactor, FactorPowers powers)
        : ring_(ring), scale_(std::move(scale)), cofactor_(std::move(cofactor)), powers_(std::move(powers)) {}

    Fraction with_scale(Number scale) const { return {ring_, std::move(scale), cofactor_, powers_}; }
    static Fraction sum_of_unlike(const Fraction& a, const Fraction& b);
    void set_cofactor(MPoly polynomial);
    void cancel(std::span<const FactorPower> candidates);

    Ring* ring_ = nullptr;
    Number scale_;
    Cofactor cofactor_;  // Primitive, with no monomial factor; nothing for 1.
    FactorPowers powers_;
};

/// The power of the irreducible p in f, negative in the denominator.
long multiplicity(const Fraction& f, const Fraction& p);

}  // namespace antideriv
