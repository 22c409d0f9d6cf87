#include "stage2/sparse/methods.hpp"

#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "method/allowances.hpp"
#include "method/high_powers.hpp"
#include "shapes/parts.hpp"
#include "stage2/sparse/sparse_polynomial.hpp"
#include "stage2/sparse/telescoping.hpp"

namespace antideriv::sparse {
namespace {

/// A high power of a linear form times a low polynomial, which the rational method expands in that form.
bool is_shifted_polynomial(const Expr& f, const Expr& x) {
    const auto [high, low] = split_factors_by(f, [&](const Expr& e) { return has_high_power(e, x); });
    return is_polynomial_in(f, x) && is_high_power(high, x) && !has_high_power(high.base(), x) &&
           as_linear(high.base(), x);
}

/// A quotient of polynomials as a sum of powers of x and a proper fraction, if the division gains anything.
MaybeExpr divided(const Expr& f, const Expr& x) {
    Ring ring{f};
    const auto [above, below] = split_quotient(f);
    auto rest = SparsePolynomial::from(ring, above, x);
    const auto divisor = rest ? SparsePolynomial::from(ring, below, x) : std::nullopt;
    if (!rest || !divisor) return std::nullopt;
    if (divisor->is_monomial()) return distribute(1 / divisor->to_expr(x), rest->to_expr(x));
    const SparsePolynomial quotient = rest->divide_by(*divisor);
    if (quotient.is_zero() || (!rest->is_zero() && !has_high_power(below, x))) return std::nullopt;
    return quotient.to_expr(x) + rest->to_expr(x) / below;
}

struct Composition {
    Expr outer;
    Expr inner;
};

/// f = F(u) u', where u' is a polynomial factor and u need not be written anywhere. F is given in the symbol t.
std::optional<Composition> composition(const Expr& f, const Expr& slope, const Expr& t, const Expr& x) {
    Ring ring{f};
    const auto derivative = SparsePolynomial::from(ring, slope, x);
    if (!derivative || derivative->is_zero() || derivative->is_monomial()) return std::nullopt;
    const SparsePolynomial u = derivative->monic_integral();
    const Expr outer = replace(f / slope, [&](const Expr& e) -> MaybeExpr {
        if (free_of(e, x)) return e;
        const auto p = e.is_power() ? std::nullopt : SparsePolynomial::from(ring, e, x);
        const auto g = p ? p->in_terms_of(u) : std::nullopt;
        return g ? MaybeExpr(g->to_expr(t)) : std::nullopt;
    });
    if (!free_of(outer, x)) return std::nullopt;
    return Composition{outer * (derivative->leading() / u.degree()).to_expr(), u.to_expr(x)};
}

MaybeExpr by_hidden_polynomial(const Expr& f, const Expr& x, Integrator& integrator) {
    const Expr t = dummy_symbol({f, x});
    Expr monomial = 1;
    Exprs slopes;
    for (const Expr& factor : factors_of(f)) {
        if (factor.base() == x && is_natural(factor.exponent())) monomial = factor;
        if (factor.is_sum()) slopes.push_back(factor);
    }
    for (const Expr& slope : slopes) {
        const auto found = attempt(work_for_a_candidate, [&] { return composition(f, monomial * slope, t, x); });
        const MaybeExpr integral =
            found ? integrator.integrate_substituted(found->outer, t, found->inner) : std::nullopt;
        if (integral) return integral;
    }
    return std::nullopt;
}

}  // namespace

MaybeExpr by_few_terms(const Integrand& integrand, Integrator& integrator) {
    const Expr& f = integrand.f;
    const Expr& x = integrand.x;
    if (!has_high_power(f, x) || is_shifted_polynomial(f, x)) return std::nullopt;
    if (MaybeExpr integral = by_hidden_polynomial(f, x, integrator)) return integral;
    const MaybeExpr terms = attempt(expansion_work, [&] { return divided(f, x); });
    if (MaybeExpr integral = terms && *terms != f ? integrate_each_term(*terms, x, integrator) : std::nullopt)
        return integral;
    return attempt(expansion_work, [&] { return telescoped(f, x); });
}

MaybeExpr by_telescoping_terms(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    Exprs high;
    for (const Expr& term : terms_of(integrand.f)) {
        if (has_high_power(term, x) && split_factors(term, x).dependent.base() != x) high.push_back(term);
    }
    if (high.size() < 2) return std::nullopt;
    const MaybeExpr part = attempt(expansion_work, [&] { return telescoped(sum(high), x); });
    const MaybeExpr rest = part ? integrator.integrate(integrand.f - sum(high), x) : std::nullopt;
    return part && rest ? MaybeExpr(*part + *rest) : std::nullopt;
}

}  // namespace antideriv::sparse
