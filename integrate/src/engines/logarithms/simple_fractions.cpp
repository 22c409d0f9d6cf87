#include "engines/logarithms/simple_fractions.hpp"

#include "algebraic_numbers/points.hpp"
#include "algebraic_numbers/roots.hpp"
#include "cre/compact.hpp"
#include "cre/shape.hpp"
#include "engines/logarithms/logarithmic_part.hpp"

namespace antideriv {
namespace {

/// Beyond this degree a sum over roots reads better than a pair of terms for each root.
constexpr long highest_binomial = 24;

Expr quadratic(const Polynomial& numerator, const Polynomial& p, const Expr& x) {
    const Fraction of_log = numerator[1] / (2 * p[2]);
    const Fraction rest = numerator[0] - of_log * p[1];
    const Expr logarithm = of_log.to_expr() * log(primitive_part(p).to_expr(x));
    if (rest.is_zero()) return logarithm;
    if (p[1].is_zero()) return logarithm + rest.to_expr() * inverse_tangent(p[0], p[2], x);
    // 4 c p = (p')^2 + 4 a c - b^2, and p' is a multiple of the simpler w.
    const Polynomial w = primitive_part(p.derivative());
    const Fraction multiple = 2 * p[2] / w[1];
    const Fraction gap = -discriminant(p) / multiple.pow(2);
    return logarithm + (2 * rest / multiple).to_expr() * inverse_tangent(gap, 1, w.to_expr(x));
}

/// The roots of a + b x^n are (alpha/beta) exp(i theta), and the residue of x^j there is -root^(j+1) / (n a).
/// For an even n, the numerator must be even.
Expr binomial(const Polynomial& numerator, const Polynomial& p, const Expr& x) {
    const long n = p.degree();
    // Where a sign is open, real roots give the shorter answer.
    bool a_positive = looks_positive(p[0]);
    bool b_positive = looks_positive(p[n]);
    if (n % 2 == 0 && !has_settled_sign(p[0])) {
        a_positive = !b_positive;
    } else if (n % 2 == 0 && !has_settled_sign(p[n])) {
        b_positive = !a_positive;
    }
    const Expr alpha = any_root(a_positive ? p[0] : -p[0], n);
    const Expr beta = any_root(b_positive ? p[n] : -p[n], n);
    const Expr scale = (-1 / (n * p[0])).to_expr();
    const auto residue_part = [&](Fn wave, const Expr& theta) {
        Exprs terms;
        for (long j = 0; j <= numerator.degree(); ++j) {
            if (numerator[j].is_zero()) continue;
            terms.push_back(numerator[j].to_expr() * pow(alpha / beta, j + 1) * call(wave, {(j + 1) * theta}));
        }
        return scale * with_common_factor(sum(terms));
    };

    Exprs terms;
    const bool both_real_roots = a_positive != b_positive && n % 2 == 0;
    for (long k = a_positive == b_positive ? 1 : 0; k <= n; k += 2) {
        const Expr theta = rational(k, n) * constants::pi();
        const Expr cosine = cos(theta);
        const Expr of_log = residue_part(Fn::cos, theta);
        if (k > 0 && k < n) {
            const Expr pair = alpha * alpha - 2 * cosine * alpha * beta * x + pow(beta * x, 2);
            const Expr tangent = cosine.is_zero() ? beta * x / alpha : (beta * x / alpha - cosine) / sin(theta);
            terms.push_back(of_log * log(pair) - 2 * residue_part(Fn::sin, theta) * atan(compact(tangent)));
        } else if (!both_real_roots) {
            terms.push_back(of_log * log(alpha - cosine * beta * x));
        } else if (k == 0) {
            // The numerator is even, so the two real roots have opposite residues.
            terms.push_back(-2 * of_log * atanh(beta * x / alpha));
        }
    }
    return sum(terms);
}

/// a + b u + c u^2 with u = x^k.
Expr trinomial(Ring& ring, const Polynomial& numerator, const Polynomial& p, long k, const Expr& x) {
    const Fraction& a = p[0];
    const Fraction& b = p[k];
    const Fraction& c = p[2 * k];
    const Fraction discriminant = b * b - 4 * a * c;
    const Polynomial u = Polynomial::monomial(1, k);
    const auto [high, low] = divide(numerator, u);

    const bool complex_in_u = has_settled_sign(discriminant) && !looks_positive(discriminant);
    const auto rational_r = (a / c).root(2);
    if (k % 2 == 0 && (complex_in_u || (rational_r && (!discriminant.is_number() || !looks_positive(b / c)))) &&
        looks_positive(a / c)) {
        // With v^2 = u, p/c = (v^2 + r)^2 - (s v)^2, and (low + high v^2)/(p/c) splits over the two factors.
        const Fraction r = rational_r ? *rational_r : ring(any_root(a / c, 2));
        const Fraction s = ring(any_root(2 * r - b / c, 2));
        const Polynomial v = Polynomial::monomial(1, k / 2);
        const Polynomial even = low * Polynomial(1 / (2 * r * c));
        const Polynomial odd = (low - high * Polynomial(r)) * v * Polynomial(1 / (2 * r * s * c));
        const Polynomial plus = u + Polynomial(s) * v + Polynomial(r);
        const Polynomial minus = u - Polynomial(s) * v + Polynomial(r);
        return integrate_simple_fraction(ring, (even + odd) % plus, plus, x) +
               integrate_simple_fraction(ring, (even - odd) % minus, minus, x);
    }
    // 4 c p = (2 c u + b - q)(2 c u + b + q).
    const Fraction q = ring(any_root(discriminant, 2));
    const Polynomial shift = (low * Polynomial(2 * c) - high * Polynomial(b)) * Polynomial(1 / q);
    const Polynomial doubled = u * Polynomial(2 * c);
    return integrate_simple_fraction(ring, high + shift, doubled + Polynomial(b - q), x) +
           integrate_simple_fraction(ring, high - shift, doubled + Polynomial(b + q), x);
}

/// Binomials and trinomials have formulas that stay short with parameters, where the general logarithmic part does not.
MaybeExpr in_closed_form(Ring& ring, const Polynomial& numerator, const Polynomial& p, const Expr& x) {
    const long k = deflation(p);
    // Terms x^(d-1) g(x^d) lose degree with u = x^d.
    for (long d = k; d > 1; --d) {
        const Polynomial part = k % d == 0 ? deflated(numerator, d, d - 1) : Polynomial();
        if (part.is_zero()) continue;
        const Polynomial rest = numerator - inflated(part, d) * Polynomial::monomial(1, d - 1);
        return integrate_simple_fraction(ring, part, deflated(p, d), pow(x, d)) / d +
               integrate_simple_fraction(ring, rest, p, x);
    }
    if (k == p.degree() && k <= highest_binomial) return binomial(numerator, p, x);
    if (2 * k == p.degree() && k <= highest_binomial) return trinomial(ring, numerator, p, k, x);
    return std::nullopt;
}

}  // namespace

Expr inverse_tangent(const Fraction& a, const Fraction& b, const Expr& x) {
    const Fraction ratio = b / a;
    const bool circular = looks_positive(ratio);
    const Expr root = any_root(circular ? ratio : -ratio, 2);
    return call(circular ? Fn::atan : Fn::atanh, {root * x}) * a.inverse().to_expr() / root;
}

Expr integrate_simple_fraction(Ring& ring, const Polynomial& numerator, const Polynomial& p, const Expr& x) {
    if (numerator.is_zero()) return 0;
    const long n = p.degree();
    if (n == 2) return quadratic(numerator, p, x);
    if (numerator.degree() == n - 1) {
        const Fraction of_log = numerator.leading() / (n * p.leading());
        if (n == 1 || numerator == p.derivative() * Polynomial(of_log))
            return of_log.to_expr() * log(primitive_part(p).to_expr(x));
    }
    if (auto integral = in_closed_form(ring, numerator, p, x)) return *integral;
    if (!p[n - 1].is_zero()) {
        // Centred on the mean of its roots, p may be a binomial or a trinomial.
        const Point w = centre_of(p);
        if (const Polynomial centred = in_terms_of(p, w); deflation(centred) > 1) {
            const Polynomial shifted = in_terms_of(numerator, w) * Polynomial(1 / w[1]);
            if (auto integral = in_closed_form(ring, shifted, centred, w.to_expr(x))) return *integral;
        }
    }
    if (x.is_symbol()) return logarithmic_part(numerator, p, x);
    const Expr t = dummy_symbol({x, numerator.to_expr(x), p.to_expr(x)});
    return substitute(logarithmic_part(numerator, p, t), t, x);
}

}  // namespace antideriv
