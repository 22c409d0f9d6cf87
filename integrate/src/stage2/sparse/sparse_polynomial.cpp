#include "stage2/sparse/sparse_polynomial.hpp"

#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "method/high_powers.hpp"

namespace antideriv::sparse {

std::optional<SparsePolynomial> SparsePolynomial::from(Ring& ring, const Expr& e, const Expr& x) {
    const auto is_dense = [&](const Expr& part) { return is_high_power(part, x) && part.base() != x; };
    if (!is_polynomial_in(e, x) || contains(e, is_dense)) return std::nullopt;
    SparsePolynomial p;
    const Expr expanded = multiply_out(e, x);
    for (const Expr& term : terms_of(expanded)) {
        const auto [coefficient, power] = split_factors(term, x);
        p.add(power.is_one() ? Number(0) : power.exponent().number(), ring(coefficient));
    }
    return p;
}

void SparsePolynomial::add(const Number& degree, const Fraction& coefficient) {
    checkpoint(10);
    if ((terms_[degree] += coefficient).is_zero()) terms_.erase(degree);
}

SparsePolynomial SparsePolynomial::monic_integral() const {
    SparsePolynomial result;
    const Fraction scale = Fraction(degree() + 1) / leading();
    for (const auto& [k, c] : terms_) result.add(k + 1, c * scale / Fraction(k + 1));
    return result;
}

SparsePolynomial SparsePolynomial::divide_by(const SparsePolynomial& divisor) {
    if (divisor.is_zero()) throw Error(Error::Cause::undefined, "division by zero");
    SparsePolynomial quotient;
    const Fraction inverse = divisor.leading().inverse();
    while (degree() >= divisor.degree()) {
        const Number shift = degree() - divisor.degree();
        const Fraction multiple = leading() * inverse;
        quotient.add(shift, multiple);
        terms_.erase(terms_.begin());
        for (const auto& [k, c] : divisor.terms_) {
            if (k != divisor.degree()) add(k + shift, -multiple * c);
        }
    }
    return quotient;
}

std::optional<SparsePolynomial> SparsePolynomial::in_terms_of(const SparsePolynomial& inner) const {
    if (!(degree() / inner.degree()).is_integer()) return std::nullopt;
    SparsePolynomial outer;
    SparsePolynomial rest = *this;
    for (long k = 0; !rest.is_zero(); ++k) {
        SparsePolynomial quotient = rest.divide_by(inner);
        if (rest.degree() > 0) return std::nullopt;
        if (!rest.is_zero()) outer.add(k, rest.leading());
        rest = std::move(quotient);
    }
    return outer;
}

Expr SparsePolynomial::to_expr(const Expr& x) const {
    Exprs terms;
    for (const auto& [k, c] : terms_) terms.push_back(c.to_expr() * pow(x, k));
    return sum(terms);
}

}  // namespace antideriv::sparse
