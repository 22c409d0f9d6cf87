#pragma once

#include <vector>

#include "cre/ring.hpp"

namespace antideriv {

/// A dense polynomial in one variable, whose coefficients are Fractions free of that variable.
class Polynomial {
public:
    Polynomial() = default;
    Polynomial(Fraction constant);
    Polynomial(int constant) : Polynomial(Fraction(constant)) {}
    /// Lowest degree first.
    explicit Polynomial(std::vector<Fraction> coefficients);
    static Polynomial monomial(Fraction coefficient, long degree);
    /// `f` as a polynomial in a kernel of its ring; empty if the kernel is in the denominator.
    static std::optional<Polynomial> from(const Fraction& f, int kernel);
    /// `e` as a polynomial in x, a symbol or another kernel; empty unless the coefficients are free of x.
    static std::optional<Polynomial> from(Ring& ring, const Expr& e, const Expr& x);

    /// -1 for zero.
    long degree() const { return static_cast<long>(coefficients_.size()) - 1; }
    bool is_zero() const { return coefficients_.empty(); }
    /// Zero outside the range.
    const Fraction& operator[](long degree) const {
        return static_cast<std::size_t>(degree) < coefficients_.size() ? coefficients_[degree] : zero;
    }
    const Fraction& leading() const { return (*this)[degree()]; }
    const std::vector<Fraction>& coefficients() const { return coefficients_; }

    Polynomial operator-() const;
    friend Polynomial operator+(const Polynomial& a, const Polynomial& b);
    friend Polynomial operator-(const Polynomial& a, const Polynomial& b);
    friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
    friend Polynomial operator/(const Polynomial& a, const Polynomial& b);
    friend Polynomial operator%(const Polynomial& a, const Polynomial& b);
    friend bool operator==(const Polynomial& a, const Polynomial& b) { return (a - b).is_zero(); }
    Polynomial& operator+=(const Polynomial& b) { return *this = *this + b; }
    Polynomial& operator-=(const Polynomial& b) { return *this = *this - b; }
    Polynomial& operator*=(const Polynomial& b) { return *this = *this * b; }
    Polynomial pow(long exponent) const;
    Polynomial monic() const;
    Polynomial derivative() const;
    Polynomial integral() const;
    /// The value at a point. At the ring's generator of the variable, this is the polynomial as a Fraction.
    Fraction operator()(const Fraction& point) const;
    Polynomial compose(const Polynomial& inner) const;

    /// The sum of coefficient * x^k, for any expression x.
    Expr to_expr(const Expr& x) const;

private:
    void trim();
    static const Fraction zero;
    std::vector<Fraction> coefficients_;
};

struct Division {
    Polynomial quotient;
    Polynomial remainder;
};
Division divide(const Polynomial& a, const Polynomial& b);
/// Monic, by Euclid's algorithm. With many parameters, Fraction::factors() is much quicker.
Polynomial gcd(Polynomial a, Polynomial b);
/// The s of lower degree than `modulus` with s*a = 1 modulo it; empty if they have a common factor.
std::optional<Polynomial> inverse_modulo(const Polynomial& a, const Polynomial& modulus);

/// The coefficients of `e` as a polynomial in x, lowest first, if it is one of at most this degree.
std::optional<Exprs> polynomial_coefficients(const Expr& e, const Expr& x, long max_degree);

/// constant + slope * x, with a slope that is not zero.
struct Linear {
    Expr constant;
    Expr slope;
};
std::optional<Linear> as_linear(const Expr& e, const Expr& x);

/// Whether `e` is written with only sums, products and natural powers of x and of what is free of x.
bool is_polynomial_in(const Expr& e, const Expr& x);
/// Likewise with integer powers.
bool is_rational_in(const Expr& e, const Expr& x);

}  // namespace antideriv
