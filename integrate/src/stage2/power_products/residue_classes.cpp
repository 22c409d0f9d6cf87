#include "stage2/power_products/residue_classes.hpp"

#include <algorithm>
#include <numeric>

#include "algebraic_numbers/root_kernels.hpp"
#include "cre/shape.hpp"
#include "engines/substitution/power_substitution.hpp"

namespace antideriv {
namespace {

/// The polynomial q of least degree such that p divides q(x^k).
Polynomial norm(const Polynomial& p, long k) {
    if (deflation(p) % k == 0) return deflated(p, k);
    return primitive_part(minimal_polynomial(Polynomial::monomial(1, k) % p, p));
}

/// H as a power of w times radicals in u = w^k.
struct Symmetry {
    Point w;
    long k = 0;
    Fraction of_w;
    std::vector<Radical> radicals;  // In w, with the bases of like exponents multiplied together.
    /// What bringing like exponents to one value moved from H into R.
    Fraction moved = 1;
};

std::optional<Symmetry> symmetry_about(const PowerProduct& h, const Polynomial& w) {
    Symmetry s{w};
    for (const auto& [base, exponent] : h.radicals) {
        const Polynomial shifted = in_terms_of(base, w);
        if (shifted[0].is_zero()) {
            s.of_w = exponent;
            continue;
        }
        const auto alike = std::find_if(s.radicals.begin(), s.radicals.end(), [&, &e = exponent](const Radical& other) {
            return is_integer(other.exponent - e) && (deflation(shifted) == 1) == (deflation(other.base) == 1);
        });
        if (alike == s.radicals.end() || deflation(shifted) > 1) {
            s.radicals.push_back({shifted, exponent});
            continue;
        }
        s.moved *= h(base).pow(to_long(exponent - alike->exponent));
        alike->base *= shifted;
    }
    for (const Radical& radical : s.radicals) s.k = std::gcd(s.k, deflation(radical.base));
    return s.k > 1 ? std::optional(s) : std::nullopt;
}

std::optional<Symmetry> find_symmetry(const PowerProduct& h) {
    if (auto about_zero = symmetry_about(h, Polynomial({0, 1}))) return about_zero;
    // Any other centre is the mean of the branch points.
    const Point centre = centre_of(h.product_of_bases());
    return centre[0].is_zero() ? std::nullopt : symmetry_about(h, centre);
}

}  // namespace

MaybeExpr integrate_by_residue_classes(const PowerProduct& h, Integrator& integrator) {
    auto s = find_symmetry(h);
    if (!s) return std::nullopt;
    const Expr& u = h.variable();
    const Expr w = s->w.to_expr(u);
    const long k = s->k;

    const RationalFunction parts = RationalFunction::from(h.rational * s->moved, h.kernel());
    Polynomial numerator = in_terms_of(parts.numerator, s->w);
    Expr kernel = 1;
    Fraction denominator = 1;
    Fraction of_w = s->of_w;
    for (const auto& [base, exponent] : parts.denominator) {
        const Polynomial shifted = in_terms_of(base, s->w);
        if (shifted[0].is_zero()) {
            of_w -= exponent;
            denominator *= shifted[1].pow(exponent);
            continue;
        }
        const Polynomial multiple = norm(shifted, k);
        numerator *= (inflated(multiple, k) / shifted).pow(exponent);
        denominator *= h(multiple).pow(exponent);
    }

    // In u the radicals are written so that, back in x, they are the user's own.
    Expr back = pow(w, s->of_w.to_expr());
    Replacements radicands;
    for (const auto& [base, exponent] : s->radicals) {
        const Expr in_u = deflated(base, k).to_expr(u);
        const Expr in_x = h.power(h(base.compose(s->w)), rational(1, 2));
        const Expr scale = pow(split_factors(in_x, u).free, 2);
        const Expr written = distribute(1 / scale, in_u);
        kernel *= pow(written, exponent.to_expr());
        back *= pow(split_factors(in_x, u).dependent.base(), exponent.to_expr());
        radicands.emplace_back(substitute(written, u, pow(w, k)), split_factors(in_x, u).dependent.base());
    }

    Exprs terms;
    for (long j = 0; j < k; ++j) {
        const Polynomial part = deflated(numerator, k, j);
        if (part.is_zero()) continue;
        const Expr r = ((of_w + j + 1) / k - 1).to_expr();
        const auto integral =
            PowerSubstitution{w, k}.integrate(r, (h(part) / denominator).to_expr() * kernel, u, integrator);
        if (!integral) return std::nullopt;
        terms.push_back(substitute(*integral, radicands));
    }
    return h.times(1 / (s->moved * s->w[1] * k)) / back * sum(terms);
}

}  // namespace antideriv
