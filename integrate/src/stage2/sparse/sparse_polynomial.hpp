#pragma once

#include <functional>
#include <map>

#include "cre/ring.hpp"

namespace antideriv::sparse {

/// A polynomial in one variable that stores only its terms.
class SparsePolynomial {
public:
    /// Empty unless `e` is a polynomial in x without a high power of a sum.
    static std::optional<SparsePolynomial> from(Ring& ring, const Expr& e, const Expr& x);

    bool is_zero() const { return terms_.empty(); }
    bool is_monomial() const { return terms_.size() == 1; }
    /// -1 for zero.
    Number degree() const { return is_zero() ? -1 : terms_.begin()->first; }
    /// Not for zero.
    const Fraction& leading() const { return terms_.begin()->second; }

    /// The integral without a constant term, divided by its leading coefficient.
    SparsePolynomial monic_integral() const;
    /// Returns the quotient, and keeps the remainder.
    SparsePolynomial divide_by(const SparsePolynomial& divisor);
    /// The g for which this is g(inner), if there is one.
    std::optional<SparsePolynomial> in_terms_of(const SparsePolynomial& inner) const;

    Expr to_expr(const Expr& x) const;

private:
    void add(const Number& degree, const Fraction& coefficient);

    std::map<Number, Fraction, std::greater<>> terms_;
};

}  // namespace antideriv::sparse
