#include "analysis/gosper.hpp"

#include <algorithm>

#include "cre/linear_system.hpp"
#include "cre/univariate.hpp"
#include "expr/pfq.hpp"

namespace antideriv::analysis {
namespace {

constexpr int longest_shift = 200;

Polynomial shifted_by(const Polynomial& p, long h) {
    return p.compose(Polynomial(std::vector<Fraction>{Fraction(h), Fraction(1)}));
}

/// The ratio is a(k)/b(k) * c(k + 1)/c(k), where a(k) and b(k + h) have no common factor for any h >= 0.
struct GosperForm {
    Polynomial a;
    Polynomial b;
    Polynomial c;
};

/// The h >= 0 with p(k) = q(k + h), for monic p and q. Their second coefficients tell the only candidate.
std::optional<int> shift_between(const Polynomial& p, const Polynomial& q) {
    const long n = p.degree();
    if (n != q.degree()) return std::nullopt;
    const Fraction gap = (p[n - 1] - q[n - 1]) / Fraction(n);
    const int h = gap.is_number() ? gap.number().to_int().value_or(-1) : -1;
    return h >= 0 && h <= longest_shift && p == shifted_by(q, h) ? std::optional(h) : std::nullopt;
}

GosperForm gosper_form(const Fraction& ratio, int k) {
    GosperForm form{polynomial_in(ratio.numerator(), k), polynomial_in(ratio.denominator(), k), 1};
    std::vector<Polynomial> above;
    std::vector<Polynomial> below;
    for (const auto& [base, exponent] : factors_in(ratio, k)) {
        auto& side = exponent > 0 ? above : below;
        side.insert(side.end(), std::abs(exponent), base.monic());
    }
    for (const Polynomial& p : above) {
        // The nearest partner keeps c small.
        auto partner = below.end();
        int least = longest_shift + 1;
        for (auto q = below.begin(); q != below.end(); ++q) {
            const int h = shift_between(p, *q).value_or(least);
            if (h < least) std::tie(partner, least) = std::pair(q, h);
        }
        if (partner == below.end()) continue;
        form.a = form.a / p;
        form.b = form.b / *partner;
        for (int j = 1; j <= least; ++j) form.c *= shifted_by(p, -j);
        below.erase(partner);
    }
    return form;
}

/// Bounds the degree of a polynomial x with a(k) x(k + 1) - b(k) x(k) = c(k).
long degree_bound(const Polynomial& a, const Polynomial& b, const Polynomial& c) {
    const long n = std::max(a.degree(), b.degree());
    if (!(a[n] == b[n])) return c.degree() - n;
    const Fraction cancelling = (b[n - 1] - a[n - 1]) / a[n];
    const int special = cancelling.is_number() ? cancelling.number().to_int().value_or(0) : 0;
    return std::max<long>(c.degree() - n + 1, special <= longest_shift ? special : 0);
}

/// gamma(u(k + 1))/gamma(u(k)).
MaybeExpr gamma_ratio(const Expr& u, const Expr& k) {
    const auto line = as_linear(u, k);
    const int m = line ? line->slope.to_int().value_or(0) : 0;
    if (m == 0 || std::abs(m) > longest_shift) return std::nullopt;
    return rising_factorial(u, m);
}

}  // namespace

Expr in_gamma_functions(const Expr& e, const Expr& k) {
    const auto gamma = [](const Expr& u) { return call(Fn::gamma, {multiply_out(u)}); };
    return map_bottom_up(e, [&](const Expr& u) {
        if (free_of(u, k)) return u;
        if (u.is(Fn::factorial)) return gamma(u[0] + 1);
        if (u.is(Fn::binomial)) return gamma(u[0] + 1) / (gamma(u[1] + 1) * gamma(u[0] - u[1] + 1));
        return u.is(Fn::pochhammer) ? gamma(u[0] + u[1]) / gamma(u[0]) : u;
    });
}

MaybeExpr term_ratio(const Expr& term, const Expr& k) {
    const Expr plain = in_gamma_functions(term, k);
    Exprs ratios;
    for (const Expr& factor : factors_of(plain)) {
        const Expr& base = factor.base();
        if (free_of(factor, k)) continue;
        if (is_rational_in(factor, k)) {
            ratios.push_back(substitute(factor, k, k + 1) / factor);
        } else if (const auto line = free_of(base, k) ? as_linear(factor.exponent(), k) : std::nullopt) {
            ratios.push_back(pow(base, line->slope));
        } else {
            const bool is_gamma = base.is(Fn::gamma) && factor.exponent().is_integer();
            const MaybeExpr ratio = is_gamma ? gamma_ratio(base[0], k) : std::nullopt;
            if (!ratio) return std::nullopt;
            ratios.push_back(pow(*ratio, factor.exponent()));
        }
    }
    return rational_form(product(ratios));
}

MaybeExpr gosper_multiplier(const Expr& ratio, const Expr& k) {
    Ring ring{ratio};
    const int variable = ring.index_of(k);
    const GosperForm form = gosper_form(ring(ratio), variable);
    const Polynomial b = shifted_by(form.b, -1);
    const long degree = degree_bound(form.a, b, form.c);
    if (degree < 0) return std::nullopt;

    std::vector<Polynomial> columns;
    for (long j = 0; j <= degree; ++j) {
        const Polynomial power = Polynomial::monomial(1, j);
        columns.push_back(form.a * shifted_by(power, 1) - b * power);
    }
    columns.push_back(form.c);
    std::vector<FractionRow> rows(std::ranges::max(columns, {}, &Polynomial::degree).degree() + 1);
    for (long i = 0; i < std::ssize(rows); ++i) {
        for (const Polynomial& column : columns) rows[i].push_back(column[i]);
    }
    const auto x = solve_linear_system(std::move(rows), degree + 1);
    if (!x) return std::nullopt;
    const Fraction at = ring.generator(variable);
    return (b(at) * Polynomial(x->particular)(at) / form.c(at)).to_expr();
}

}  // namespace antideriv::analysis
