#include "stage2/exp_log/monomials.hpp"

#include "antideriv/match.hpp"
#include "cre/partial_fractions.hpp"

namespace antideriv::transcendental {
namespace {

MaybeExpr degree_of(const Expr& e, const Expr& rate, const Expr& x) {
    for (const Expr& factor : factors_of(e)) {
        if (factor.base().is_sum() && factor.exponent().is_integer() && !is_rational_in(factor, x)) return std::nullopt;
    }
    return constant_ratio(log_derivative(e, x), rate, x);
}

}  // namespace

Factors split_factors_by(const Expr& e, Predicate test) {
    auto [chosen, others] = partition_expression(e, Kind::product, test);
    return {std::move(chosen), std::move(others)};
}

Factors split_rational_factors(const Expr& e, const Expr& x) {
    return split_factors_by(e, [&](const Expr& factor) { return is_rational_in(factor, x); });
}

Expr function_in(const Expr& form, const Expr& x) { return split_factors(split_terms(form, x).dependent, x).dependent; }

bool is_natural(const Expr& e) { return e.is_integer() && e.number().sign() > 0; }

bool is_exponential(const Expr& e, const Expr& x) {
    if (!e.is_power() || free_of(e, x)) return false;
    if (free_of(e.base(), x)) return true;
    return free_of(e.exponent(), x) && is_exponential(split_factors(e.base(), x).dependent, x);
}

Expr log_derivative(const Expr& e, const Expr& x) {
    if (free_of(e, x)) return 0;
    if (e.is_product()) {
        Exprs terms;
        for (const Expr& factor : e.operands()) terms.push_back(log_derivative(factor, x));
        return sum(terms);
    }
    if (!e.is_power()) return diff(e, x) / e;
    const Expr from_base = e.exponent() * log_derivative(e.base(), x);
    return free_of(e.exponent(), x) ? from_base : from_base + diff(e.exponent(), x) * log(e.base());
}

MaybeExpr constant_ratio(const Expr& a, const Expr& b, const Expr& x) {
    const Expr ratio = rational_form(a / b);
    return free_of(ratio, x) ? MaybeExpr(ratio) : std::nullopt;
}

std::optional<std::vector<Monomial>> as_monomials(const Expr& e, const Expr& rate, const MaybeExpr& linear,
                                                  const Expr& x) {
    if (const MaybeExpr degree = degree_of(e, rate, x)) return std::vector<Monomial>{{e, *degree}};
    std::vector<Monomial> monomials;
    const auto [polynomial, rest] = split_factors_by(e, [&](const Expr& part) { return is_polynomial_in(part, x); });
    if (const MaybeExpr degree = linear ? degree_of(rest, rate, x) : std::nullopt) {
        const Expr step = *degree_of(*linear, rate, x);
        const auto [constant, slope] = *as_linear(*linear, x);
        Ring ring{polynomial};
        const Polynomial inverse({ring(-constant / slope), ring(1 / slope)});
        const Polynomial p = Polynomial::from(ring, polynomial, x).value().compose(inverse);
        for (long k = 0; k <= p.degree(); ++k) {
            if (p[k].is_zero()) continue;
            monomials.push_back({p[k].to_expr() * pow(*linear, k) * rest, rational_form(*degree + k * step)});
        }
        return monomials;
    }
    const Expr expanded = multiply_out(e, x);
    if (expanded == e && !e.is_sum()) return std::nullopt;
    for (const Expr& term : terms_of(expanded)) {
        const auto more = as_monomials(term, rate, linear, x);
        if (!more) return std::nullopt;
        monomials.insert(monomials.end(), more->begin(), more->end());
    }
    return monomials;
}

std::optional<std::vector<Monomial>> as_monomials_in_quotient(const Expr& e, const Expr& rate, const Expr& x) {
    Ring ring;
    const auto w = RationalFunction::from(ring, rate, x);
    if (!w || w->numerator.degree() != 0 || w->denominator.size() != 2) return std::nullopt;
    const Polynomial &p = w->denominator[0].base, &q = w->denominator[1].base;
    const auto [rational, rest] = split_rational_factors(e, x);
    const MaybeExpr degree = p.degree() == 1 && q.degree() == 1 ? degree_of(rest, rate, x) : std::nullopt;
    if (!degree) return std::nullopt;
    const auto r = RationalFunction::from(ring, rational, x);
    long p_order = 0;
    long order = 0;
    for (const auto& [base, exponent] : r->denominator) {
        if (base != p && base != q) return std::nullopt;
        p_order += base == p ? exponent : 0;
        order += exponent;
    }
    if (r->numerator.degree() > order) return std::nullopt;

    // With t = p/q, x/q and 1/q are linear in t, and the rational part is t^-p_order numerator/q^order.
    const Fraction scale = (p[1] * q[0] - p[0] * q[1]).inverse();
    const Polynomial x_over_q({-p[0] * scale, q[0] * scale});
    const Polynomial one_over_q({p[1] * scale, -q[1] * scale});
    Polynomial in_t;
    for (long k = 0; k <= r->numerator.degree(); ++k) {
        in_t += r->numerator[k] * x_over_q.pow(k) * one_over_q.pow(order - k);
    }
    const Expr t = p.to_expr(x) / q.to_expr(x);
    const Expr step = *degree_of(t, rate, x);
    std::vector<Monomial> monomials;
    for (long k = 0; k <= in_t.degree(); ++k) {
        if (in_t[k].is_zero()) continue;
        monomials.push_back(
            {in_t[k].to_expr() * pow(t, k - p_order) * rest, rational_form(*degree + (k - p_order) * step)});
    }
    return monomials;
}

Expr times_each_term(const Expr& factor, const Expr& e, const Expr& x) {
    Exprs terms;
    for (const Expr& term : terms_of(e)) {
        const auto [constant, dependent] = split_factors(term, x);
        terms.push_back(dependent.is_sum() ? times_each_term(factor * constant, dependent, x) : factor * term);
    }
    return sum(terms);
}

MaybeExpr integrate_each_term(const Expr& f, const Expr& x, Integrator& integrator) {
    Exprs integrals;
    const Expr flat = times_each_term(1, f, x);
    for (const Expr& term : terms_of(flat)) {
        const MaybeExpr integral = integrator.integrate(term, x);
        if (!integral) return std::nullopt;
        integrals.push_back(*integral);
    }
    return sum(integrals);
}

}  // namespace antideriv::transcendental
