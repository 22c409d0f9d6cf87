#pragma once

#include "stage2/trigonometric/angles/periodic_product.hpp"
#include "stage2/trigonometric/charts/basis.hpp"

namespace antideriv::trigonometric {

/// coefficient * form, with a coefficient free of x.
struct Term {
    Fraction coefficient;
    Expr form;

    Expr expr() const { return coefficient.to_expr() * form; }
};
using Terms = std::vector<Term>;

/// factor * the sum of the terms, with like forms joined and a common factor taken out if that is smaller.
Expr combine(const Terms& terms, const Term& factor = {1, 1});

/// The base of a radical, as written and in the chart.
struct Radicand {
    Expr form;
    Monomial value;
};

/// The way back from a chart. It writes a monomial in few leaves, by putting v^2 for its factors and by moving
/// integer powers into the integrand's own radicals, which is exact on every branch.
class Writer {
public:
    /// `square` is v^2.
    Writer(const Chart& chart, Basis& basis, const Factors& square, const PeriodicProduct& product,
           const std::vector<Radicand>& radicands);

    Term plain(const Monomial& monomial) { return write(powers_of(monomial), false); }
    /// W * monomial.
    Term weighted(const Monomial& monomial) { return write(powers_of(monomial), true); }

private:
    /// factors * t^t * v^v, where the factors hold neither T nor, if it is irreducible, v^2.
    struct Shape {
        FactorPowers factors;
        long t = 0;
        long v = 0;

        Shape times(const Shape& other, long exponent) const;
    };
    struct Powers {
        Fraction constant;
        Shape shape;
    };

    Powers powers_of(const Monomial& monomial);
    Term write(const Powers& given, bool with_weight);
    long cost(const Shape& shape);
    long absorb(Shape& shape, const Shape& base);

    const Chart& chart_;
    Basis& basis_;
    const Exprs& weight_;
    /// The bases of the factors of W that are monomials of the chart, each with its place in W.
    std::vector<std::pair<std::size_t, Powers>> bases_;
    /// The factors of v^2 over v^2, which is 1.
    Powers unity_;
};

}  // namespace antideriv::trigonometric
