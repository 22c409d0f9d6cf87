#pragma once

#include "stage2/power_products/radical_part.hpp"

namespace antideriv {

/// An integrand as R(x) * H, where H is a locally constant multiple of a product of radicals with irreducible bases.
///
/// The multiple is never computed. H is held as the powers that the user wrote, and an answer is written in those,
/// so it is right on every branch: sqrt(c*x^2) stays as it is, though its list of radicals is empty.
/// Each base has the sign with which it was written.
class PowerProduct : public RadicalPart {
public:
    /// Empty unless f is a product of rational functions of x and of (nested) constant powers of such products.
    static std::optional<PowerProduct> from(Ring& ring, const Expr& f, const Expr& x);

    /// R.
    Fraction rational;

    /// Moves base^n from R into the i-th radical.
    void shift(std::size_t i, long n);
    /// Brings numeric exponents into (-1, 0). A symbolic one takes all the powers of its base that R has,
    /// except that a whole sum of exponents is made 1 - deg Q.
    void normalise();

    Expr times(const Fraction& m) const override;
    /// Factored, or by powers of x.
    Expr form(const Fraction& value) const override;
    ScaledRoot root(const Fraction& value, long n) const override;

private:
    PowerProduct(Ring& ring, const Expr& x) : RadicalPart(ring, ring.index_of(x), x) {}
    bool add_radicals(const Expr& base, const Fraction& exponent);
    void add_factors(const Fraction& value, const Fraction& exponent);
    Expr absorb(Fraction& m, const WrittenPower& written) const;

    Fraction unit_ = 1;  // H = unit * the product of the written powers.
};

}  // namespace antideriv
