#include "cre/partial_fractions.hpp"
#include "shapes/shapes.hpp"

namespace antideriv {
namespace {

using Monomials = std::vector<Monomial>;

/// Monomials in one w. The degree of a monomial is its logarithmic derivative over that of w.
class MonomialsIn {
public:
    MonomialsIn(const Expr& w, const Expr& x) : w_(w), x_(x), rate_(log_derivative(w, x)) {}

    MaybeExpr degree(const Expr& e) const {
        if (const MaybeExpr n = written_degree(e, w_, x_)) return n->is_atom() ? *n : rational_form(*n);
        for (const Expr& factor : factors_of(e)) {
            if (factor.base().is_sum() && factor.exponent().is_integer() && !is_rational_in(factor, x_)) return {};
        }
        return constant_ratio(log_derivative(e, x_), rate_, x_);
    }

    std::optional<Monomials> sum_for(const Expr& e) const {
        const MaybeExpr line = linear_root();
        const auto in_map = line ? std::nullopt : in_powers_of_map(e);
        return in_map ? in_map : term_by_term(e, line);
    }

private:
    /// The linear form of which w is a power, if there is one.
    MaybeExpr linear_root() const {
        if (as_linear(w_, x_)) return w_;
        const Expr form = split_factors(rational_form(1 / rate_), x_).dependent;
        if (!as_linear(form, x_)) return std::nullopt;
        const Expr written = split_factors(w_, x_).dependent.base();
        return as_linear(written, x_) ? written : form;
    }

    /// The terms of p(t) t^shift rest, where t and the rest are monomials.
    std::optional<Monomials> terms(const Polynomial& p, const Expr& t, long shift, const Monomial& rest) const {
        const MaybeExpr step = degree(t);
        if (!step) return std::nullopt;
        Monomials monomials;
        for (long k = 0; k <= p.degree(); ++k) {
            if (p[k].is_zero()) continue;
            monomials.push_back(
                {p[k].to_expr() * pow(t, k + shift) * rest.value, rational_form(rest.degree + (k + shift) * *step)});
        }
        return monomials;
    }

    std::optional<Monomials> in_powers_of_line(const Expr& e, const Expr& line) const {
        const auto [polynomial, rest] = split_factors_by(e, [&](const Expr& f) { return is_polynomial_in(f, x_); });
        const MaybeExpr n = degree(rest);
        if (!n) return std::nullopt;
        Ring ring{polynomial};
        const auto p = Polynomial::from(ring, polynomial, x_);
        const auto l = Polynomial::from(ring, line, x_);
        if (!p || !l) return std::nullopt;
        return terms(p->compose(Polynomial({-(*l)[0] / (*l)[1], 1 / (*l)[1]})), line, 0, {rest, *n});
    }

    /// w is a power of t = p/q for linear p and q if its logarithmic derivative is a constant over p q.
    std::optional<Monomials> in_powers_of_map(const Expr& e) const {
        Ring ring;
        const auto w = RationalFunction::from(ring, rate_, x_);
        if (!w || w->numerator.degree() != 0 || w->denominator.size() != 2) return std::nullopt;
        const Polynomial &p = w->denominator[0].base, &q = w->denominator[1].base;
        const auto [rational, rest] = split_rational_factors(e, x_);
        const MaybeExpr n = p.degree() == 1 && q.degree() == 1 ? degree(rest) : std::nullopt;
        const auto r = n ? RationalFunction::from(ring, rational, x_) : std::nullopt;
        if (!r) return std::nullopt;
        long p_order = 0;
        long order = 0;
        for (const auto& [base, exponent] : r->denominator) {
            if (base != p && base != q) return std::nullopt;
            p_order += base == p ? exponent : 0;
            order += exponent;
        }
        if (r->numerator.degree() > order) return std::nullopt;

        // x/q and 1/q are linear in t, and the rational part is t^-p_order numerator/q^order.
        const Fraction scale = (p[1] * q[0] - p[0] * q[1]).inverse();
        const Polynomial x_over_q({-p[0] * scale, q[0] * scale});
        const Polynomial one_over_q({p[1] * scale, -q[1] * scale});
        Polynomial in_t;
        for (long k = 0; k <= r->numerator.degree(); ++k) {
            in_t += r->numerator[k] * x_over_q.pow(k) * one_over_q.pow(order - k);
        }
        return terms(in_t, p.to_expr(x_) / q.to_expr(x_), -p_order, {rest, *n});
    }

    std::optional<Monomials> term_by_term(const Expr& e, const MaybeExpr& line) const {
        if (const MaybeExpr n = degree(e)) return Monomials{{e, *n}};
        if (auto monomials = line ? in_powers_of_line(e, *line) : std::nullopt) return monomials;
        const Expr expanded = multiply_out(e, x_);
        if (expanded == e && !e.is_sum()) return std::nullopt;
        Monomials monomials;
        for (const Expr& term : terms_of(expanded)) {
            const auto more = term_by_term(term, line);
            if (!more) return std::nullopt;
            monomials.insert(monomials.end(), more->begin(), more->end());
        }
        return monomials;
    }

    const Expr& w_;
    const Expr& x_;
    Expr rate_;
};

}  // namespace

MaybeExpr written_degree(const Expr& e, const Expr& w, const Expr& x) {
    if (free_of(e, x)) return 0;
    if (e == w) return 1;
    if (e.is_power()) {
        const MaybeExpr inner = free_of(e.exponent(), x) ? written_degree(e.base(), w, x) : std::nullopt;
        return inner ? MaybeExpr(*inner * e.exponent()) : std::nullopt;
    }
    if (!e.is_product()) return std::nullopt;
    Expr total = 0;
    for (const Expr& factor : e.operands()) {
        const MaybeExpr own = written_degree(factor, w, x);
        if (!own) return std::nullopt;
        total += *own;
    }
    return total;
}

MaybeExpr degree_in(const Expr& e, const Expr& w, const Expr& x) { return MonomialsIn(w, x).degree(e); }

std::optional<Monomials> as_monomials(const Expr& e, const Expr& w, const Expr& x) {
    return MonomialsIn(w, x).sum_for(e);
}

}  // namespace antideriv
