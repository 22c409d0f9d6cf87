#include "stage2/power_products/algebraic_part.hpp"

#include "tidy/common_factor.hpp"

namespace antideriv {
namespace {

/// A form with no more leaves than this for each power of x is not worth improving.
constexpr std::size_t good_term_size = 9;
constexpr std::size_t good_size = 36;

/// p in powers of the base.
Expr in_powers_of(const PowerProduct& h, const Polynomial& p, const Polynomial& base) {
    const Expr form = base.to_expr(h.variable());
    Exprs terms;
    for (const Polynomial& digit : digits_in(p, base)) terms.push_back(h.form(h(digit)) * pow(form, std::ssize(terms)));
    return with_common_factor(sum(terms));
}

}  // namespace

Expr algebraic_part(const PowerProduct& h, const Fraction& m) {
    if (m.is_zero()) return 0;
    // m is a product of powers of the bases and the poles, times a polynomial p.
    std::vector<Polynomial> bases{Polynomial({0, 1})};
    Fraction outside = 1;
    const auto take_out = [&](const Fraction& factor, const Polynomial& base) {
        outside *= factor.pow(multiplicity(m / outside, factor));
        if (base.degree() <= 2 && !base[0].is_zero()) bases.push_back(base);
    };
    for (const Radical& radical : h.radicals) take_out(h(radical.base).factored(), radical.base);
    for (const auto& [factor, power] : (m / outside).denominator().factors()) {
        if (factor.depends_on(h.kernel())) take_out(factor, polynomial_in(factor, h.kernel()));
    }
    const auto p = Polynomial::from(m / outside, h.kernel());
    Expr best = h.times(m);
    if (!p || p->degree() < 1) return best;
    const Expr carrier = h.times(outside);
    for (const Polynomial& base : bases) {
        if (best.size() <= good_size + good_term_size * p->degree()) break;
        if (base.degree() <= p->degree()) best = smaller(best, carrier * in_powers_of(h, *p, base));
    }
    return best;
}

Expr algebraic_part(const PowerProduct& h, const PartialFractions& exact, const Polynomial& bases) {
    const Fraction q = h(bases).factored();
    const Expr together = algebraic_part(h, value_at(exact, h.generator()) * q);
    std::size_t count = exact.polynomial.coefficients().size();
    for (const PolarPart& pole : exact.poles) count += pole.numerators.size();
    if (exact.poles.empty() || together.size() <= good_size * count) return together;
    Exprs terms{algebraic_part(h, h(exact.polynomial) * q)};
    for (const auto& [base, numerators] : exact.poles) {
        const Fraction inverse = h(base).inverse();
        for (long k = 0; k < std::ssize(numerators); ++k) {
            terms.push_back(algebraic_part(h, h(numerators[k]) * inverse.pow(k + 1) * q));
        }
    }
    return smaller(together, sum(terms));
}

}  // namespace antideriv
