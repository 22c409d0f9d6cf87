#pragma once

#include <array>

#include "cre/polynomial.hpp"
#include "stage2/trigonometric/angles/ratios.hpp"

namespace antideriv::trigonometric {

/// rational(T) * t^t * v^v, in a Chart.
struct Monomial {
    Fraction rational = 1;
    long t = 0;
    long v = 0;

    Monomial inverse() const { return {rational.inverse(), -t, -v}; }
    friend Monomial operator*(const Monomial& a, const Monomial& b) {
        return {a.rational * b.rational, a.t + b.t, a.v + b.v};
    }
    friend Monomial operator*(const Monomial& a, const Fraction& b) { return {a.rational * b, a.t, a.v}; }
};

/// A rational function of sin(u) and cos(u) in a Chart: the coefficients of 1, t, v and t v, rational in T.
struct Element {
    std::array<Fraction, 4> parts;

    /// Those that are not zero.
    std::vector<Monomial> monomials() const;
    /// Empty unless there is just one.
    std::optional<Monomial> as_monomial() const;
};

/// A substitution T = t or T = t^2, for a function t of the angle, with a cofunction v whose square is a polynomial in
/// T.
///
///     t                   v                 v^2
///     A cos + B sin       dt/du             B^2 + sign (A^2 - t^2)
///     tan, cot            sec, csc          1 + sign t^2, t^2 + sign
///     exp(unit u)         none
class Chart {
public:
    enum class Kind { sine, cosine, sinusoid, tangent, cotangent, exponential };
    /// `step` is the power of t in T. Only a sinusoid uses A and B.
    struct Choice {
        Kind kind;
        int step = 1;
        bool half_angle = false;
        Fraction a = 0;
        Fraction b = 0;
    };

    /// `variable` is the symbol that stands for T.
    Chart(Ring& ring, const Expr& variable, const Angle& angle, const Choice& choice);

    Ring& ring() const { return ring_; }
    const Angle& angle() const { return angle_; }
    Kind kind() const { return kind_; }
    int step() const { return step_; }
    bool is_sinusoid() const { return kind_ <= Kind::sinusoid; }
    bool is_tangent() const { return kind_ == Kind::tangent || kind_ == Kind::cotangent; }
    /// Whether t is one of the six functions.
    bool is_of_one_ratio() const { return kind_ != Kind::sinusoid && kind_ != Kind::exponential; }
    /// T, and its index in the ring.
    const Fraction& variable() const { return variable_; }
    int kernel() const { return kernel_; }
    /// v^2.
    const Fraction& square() const { return square_; }
    /// dT/dx.
    const Monomial& speed() const { return speed_; }
    /// A and B of a sinusoid, sine or cosine.
    const Fraction& cosine_amplitude() const { return a_; }
    const Fraction& sine_amplitude() const { return b_; }

    /// Empty unless `e` is rational in functions of the angle's harmonics.
    std::optional<Element> convert(const Expr& e) const;
    /// Empty unless it is a single monomial.
    std::optional<Monomial> as_monomial(const Expr& e) const;
    Element multiply(const Element& a, const Element& b) const;
    Element power(const Element& base, long exponent) const;
    Element element(const Monomial& monomial) const;

    /// The exponents of sin and cos in t^i v^j, or i and j themselves if it is no such product.
    std::pair<long, long> ratio_exponents(long i, long j) const;
    /// t^i v^j in functions of the angle.
    Expr monomial(long i, long j) const;

private:
    struct Pair {
        Element sine;
        Element cosine;
    };
    /// sin(u)^i cos(u)^j.
    Element of_ratios(long i, long j) const;
    Pair added(const Pair& a, const Pair& b) const;
    Pair harmonic(const Harmonic& harmonic) const;
    Element inverse(const Element& e) const;

    Ring& ring_;
    Angle angle_;
    Ratios ratios_;
    Kind kind_;
    int step_;
    int kernel_;
    Fraction variable_;
    Fraction a_;
    Fraction b_;
    Fraction square_ = 1;
    Monomial speed_;
    std::optional<Pair> functions_;  // Unless they are monomials.
};

}  // namespace antideriv::trigonometric
