// DLMF 5.4, 5.15, 25.11 and 25.14.
#include "sums/lerch.hpp"

#include "antideriv/algebra.hpp"
#include "complex_plane/cartesian.hpp"
#include "context/budget.hpp"
#include "expr/cost.hpp"
#include "logic/assumptions.hpp"

namespace antideriv {
namespace {

using constants::pi;

constexpr int longest_shift = 60;
constexpr int highest_order = 40;

Expr factorial_of(long n) { return call(Fn::factorial, {n}); }

/// lerch(z, s, a + n) = (lerch(z, s, a) - this)/z^n.
Expr skipped_terms(const Expr& z, const Expr& s, const Expr& a, int n) {
    Exprs terms;
    for (int k = std::min(n, 0); k < std::max(n, 0); ++k) terms.push_back(pow(z, k) * pow(a + k, -s));
    return n < 0 ? -sum(terms) : sum(terms);
}

/// The n for which a - n lies in (0, 1], or zero.
int shift_of(const Expr& a) {
    const int n = a.is_number() ? (-(-a.number()).floor() - 1).to_int().value_or(0) : 0;
    return std::abs(n) <= longest_shift ? n : 0;
}

/// zeta(m, a) + (-1)^m zeta(m, 1 - a), a derivative of pi cot(pi a).
Expr reflected_sum(int m, const Expr& a) {
    const Expr c = dummy_symbol({a});
    Expr polynomial = c;
    for (int k = 1; k < m; ++k) polynomial = expand((1 + c * c) * diff(polynomial, c) / k);
    return pow(pi(), m) * substitute(polynomial, c, cot(distribute(pi(), a)));
}

/// Gauss's formula for -polygamma(0, p/q).
Expr negated_digamma(const Number& a, int q) {
    Expr total = constants::euler_gamma() + log(Expr(2 * q)) + pi() / 2 * cot(pi() * a);
    for (int k = 1; 2 * k < q; ++k) total -= 2 * cos(2 * k * pi() * a) * log(sin(pi() * rational(k, q)));
    return total;
}

Expr unreduced_hurwitz(const Expr& s, const Expr& a) {
    const int m = s.to_int().value_or(0);
    if (m < 1 || m > highest_order) return call(Fn::zeta, {s, a});
    return pow(-1, m) / factorial_of(m - 1) * call(Fn::polygamma, {m - 1, a});
}

/// For an integer m > 0 and a rational a in (0, 1).
Expr hurwitz_at_fraction(int m, const Number& a) {
    constexpr int largest_gauss_denominator = 12;
    const int q = a.denominator().to_int().value_or(INT32_MAX);
    if (2 * a > 1) return reflected_sum(m, a) - pow(-1, m) * hurwitz_at_fraction(m, 1 - a);
    if (m == 1) return q <= largest_gauss_denominator ? negated_digamma(a, q) : unreduced_hurwitz(m, a);
    if (q == 6) return pow(2, m) * hurwitz_at_fraction(m, 2 * a) - hurwitz_at_fraction(m, 4 * a);
    if (q != 3 && q != 4) return unreduced_hurwitz(m, a);
    const Expr with_mirror = (pow(q, m) - pow(q - 2, m)) * call(Fn::zeta, {m});
    if (m % 2 != 0) return (with_mirror + reflected_sum(m, a)) / 2;
    return m == 2 && q == 4 ? pi() * pi() + 8 * constants::catalan() : unreduced_hurwitz(m, a);
}

/// zeta(-n, a), a Bernoulli polynomial.
Expr hurwitz_polynomial(int n, const Expr& a) {
    Expr total = pow(a, n) - pow(a, n + 1) / (n + 1);
    Expr binomial = 1;
    for (int j = 0; j <= n; ++j) {
        total += binomial * call(Fn::zeta, {-j}) * (j == n ? 1 : pow(a, n - j));
        binomial *= rational(n - j, j + 1);
    }
    return total;
}

/// The odd terms of a polylogarithm, at a square root of z.
Expr lerch_at_half(const Expr& z, const Expr& s, const Context& context) {
    const bool is_alternating = looks_negative(z);
    const Expr root = refine(sqrt(is_alternating ? -z : z), context);
    if (s.is_one()) return 2 * (is_alternating ? atan(root) : atanh(root)) / root;
    const Expr w = is_alternating ? constants::i() * root : root;
    return pow(2, s - 1) * (call(Fn::polylog, {s, w}) - call(Fn::polylog, {s, -w})) / w;
}

/// polygamma(n, v) in terms of polygamma(n, u).
MaybeExpr polygamma_through(const Expr& wanted, const Expr& known) {
    const int m = wanted[0].to_int().value_or(-1) + 1;
    if (m < 1 || m > highest_order || known[0] != wanted[0]) return std::nullopt;
    const Expr scale = pow(-1, m) * factorial_of(m - 1);
    const Expr& u = known[1];
    const Expr& v = wanted[1];
    const auto small = [](const Expr& e) {
        const auto n = expand(e).to_int();
        return n && std::abs(*n) <= longest_shift ? n : std::nullopt;
    };
    if (const auto n = small(v - u)) return known - scale * skipped_terms(1, m, u, *n);
    const auto n = small(1 - v - u);
    if (!n) return std::nullopt;
    return scale * reflected_sum(m, v) - pow(-1, m) * (known - scale * skipped_terms(1, m, u, *n));
}

/// log_gamma(v) in terms of log_gamma(u), if they lie in the right half plane, and sum to 1 or are conjugate about 1.
MaybeExpr log_gamma_through(const Expr& wanted, const Expr& known, const Context& context) {
    const Expr& u = known[0];
    const Expr total = expand(u + wanted[0]);
    const Expr re = cartesian(u, context).real;
    const bool reflects =
        total.is_one() ? is_positive(re, context) && is_positive(1 - re, context) : total == 2 && re.is_one();
    if (!reflects) return std::nullopt;
    return log(pi() * (total.is_one() ? 1 : 1 - u) / sin(distribute(pi(), u))) - known;
}

}  // namespace

Expr hurwitz_sum(const Expr& s, const Expr& a) {
    const auto m = s.to_int();
    if (m && std::abs(*m) > highest_order) return call(Fn::zeta, {s, a});
    if (m && *m <= 0) return hurwitz_polynomial(-*m, a);
    if (const int n = shift_of(a); n != 0) return hurwitz_sum(s, a - n) - skipped_terms(1, s, a - n, n);
    if (a == rational(1, 2)) {
        return m == 1 ? constants::euler_gamma() + 2 * log(Expr(2)) : (pow(2, s) - 1) * call(Fn::zeta, {s});
    }
    const bool is_fraction = a.is_number() && a.number() > 0 && a.number() < 1;
    return m && is_fraction ? hurwitz_at_fraction(*m, a.number()) : unreduced_hurwitz(s, a);
}

Expr lerch_sum(const Expr& z, const Expr& s, const Expr& a, const Context& context) {
    if (z.is_one()) return hurwitz_sum(s, a);
    if (z == -1)
        return (hurwitz_sum(s, distribute(rational(1, 2), a)) - hurwitz_sum(s, expand((a + 1) / 2))) / pow(2, s);
    if (const int n = -s.to_int().value_or(1); n >= 0 && n <= highest_order) {
        const Expr w = dummy_symbol({z, a});
        Expr total = 1 / (1 - w);
        for (int k = 0; k < n; ++k) total = factor(a * total + w * diff(total, w));
        return substitute(total, w, z);
    }
    if (const int n = shift_of(a); n != 0) {
        return (lerch_sum(z, s, a - n, context) - skipped_terms(z, s, a - n, n)) / pow(z, n);
    }
    if (a.is_one()) return call(Fn::polylog, {s, z}) / z;
    return a == rational(1, 2) ? lerch_at_half(z, s, context) : call(Fn::lerch_phi, {z, s, a});
}

Expr reduced_log_gamma(const Expr& a) {
    if (shift_of(a) > 0) return log(a - 1) + reduced_log_gamma(a - 1);
    if (a == rational(1, 2)) return log(pi()) / 2;
    const bool reflects = a.is_number() && 2 * a.number() > 1 && a.number() < 1;
    return reflects ? log(pi()) - log(sin(pi() * a)) - reduced_log_gamma(1 - a) : call(Fn::log_gamma, {a});
}

Expr with_reduced_polygammas(const Expr& e) {
    return replace(e, [](const Expr& u) {
        const int n = u.is(Fn::polygamma) ? u[0].to_int().value_or(-1) : -1;
        return n < 0 ? std::nullopt : MaybeExpr(-pow(-1, n) * factorial_of(n) * hurwitz_sum(n + 1, expand(u[1])));
    });
}

Expr with_related_polygammas(const Expr& e, const Context& context) {
    const auto is_related = [](const Expr& u) { return u.is(Fn::polygamma) || u.is(Fn::log_gamma); };
    Exprs kept;
    Replacements relations;
    for (const Expr& wanted : collect(e, is_related)) {
        MaybeExpr value;
        for (const Expr& known : kept) {
            if (value || known.function() != wanted.function()) continue;
            value =
                known.is(Fn::polygamma) ? polygamma_through(wanted, known) : log_gamma_through(wanted, known, context);
        }
        value ? relations.push_back({wanted, *value}) : kept.push_back(wanted);
    }
    if (relations.empty()) return e;
    const Expr related = multiply_out(substitute(e, relations));
    return contains(related, is_related) ? simpler(e, related) : real_if_possible(related, context);
}

}  // namespace antideriv
