#pragma once

#include "engines/hermite/reduction.hpp"

namespace antideriv {

/// An integrand as R(x) * H, where H is a locally constant multiple of a product of radicals with irreducible bases.
///
/// The multiple is never computed. H is held as the powers that the user wrote, and an answer is written in those,
/// so it is right on every branch: sqrt(c*x^2) stays as it is, though its list of radicals is empty.
class PowerProduct {
public:
    /// Empty unless f is a product of rational functions of x and of (nested) constant powers of such products.
    static std::optional<PowerProduct> from(Ring& ring, const Expr& f, const Expr& x);

    Ring& ring() const { return *ring_; }
    int kernel() const { return kernel_; }
    const Expr& variable() const { return variable_; }
    /// The variable, or a polynomial in it, as a Fraction.
    Fraction x() const { return ring_->generator(kernel_); }
    Fraction operator()(const Polynomial& p) const { return p(x()); }

    /// R.
    Fraction rational;
    /// Each base has the sign with which it was written. x itself, if it is a base, comes first.
    std::vector<Radical> radicals;

    /// Moves base^n from R into the i-th radical.
    void shift(std::size_t i, long n);
    /// Brings numeric exponents into (-1, 0). A symbolic one takes all the powers of its base that R has,
    /// except that a whole sum of exponents is made 1 - deg Q.
    void normalise();
    /// The degree of Q, the product of the bases.
    long degree() const;
    /// H grows as x to this power.
    Fraction growth() const;
    /// Whether there are radicals, and every exponent is half an odd integer.
    bool has_square_roots_only() const;

    /// m * H, with powers of the written bases taken out of m.
    Expr times(const Fraction& m) const;
    /// The principal power of a rational function, in a written base where it is a positive multiple of one.
    Expr power(const Fraction& value, const Expr& exponent) const;
    /// Some n-th root of a rational function, made of the written roots if it can be.
    Expr root(const Fraction& value, long n) const;
    /// A multiple of a rational function in its smaller form: factored, or by powers of x.
    Expr form(const Fraction& value) const;

private:
    struct WrittenPower {
        Expr base;
        Expr exponent;
        std::optional<Fraction> value;  // Of the base, if it is rational.
    };

    PowerProduct(Ring& ring, const Expr& x) : ring_(&ring), kernel_(ring.index_of(x)), variable_(x) {}
    bool add_radicals(const Expr& base, const Fraction& exponent);
    void add_radical(Polynomial base, const Fraction& exponent);
    Expr absorb(Fraction& m, const WrittenPower& written) const;

    Ring* ring_;
    int kernel_;
    Expr variable_;
    std::vector<WrittenPower> written_;
    Fraction unit_ = 1;  // H = unit * the product of the written powers.
};

/// The power of the irreducible p in f, negative in the denominator.
long multiplicity(const Fraction& f, const Fraction& p);

}  // namespace antideriv
