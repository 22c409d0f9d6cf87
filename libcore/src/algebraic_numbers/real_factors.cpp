#include "algebraic_numbers/real_factors.hpp"

#include "algebraic_numbers/root_kernels.hpp"
#include "cre/univariate.hpp"

namespace antideriv {
namespace {

using Factors = std::vector<Polynomial>;
using MaybeFactors = std::optional<Factors>;

Polynomial linear(const Fraction& constant) { return Polynomial({constant, 1}); }
Polynomial quadratic(const Fraction& slope, const Fraction& constant) { return Polynomial({constant, slope, 1}); }

/// The roots of a monic quadratic, the larger first; none if they seem complex.
std::vector<Fraction> real_roots(Ring& ring, const Polynomial& p) {
    return seems_negative(discriminant(p)) ? std::vector<Fraction>{} : quadratic_roots(ring, p);
}

/// Ferrari: y^4 + p y^2 + q y + r = (y^2 + s y + u)(y^2 - s y + v), where z = s^2 is a root of the resolvent.
MaybeFactors depressed_quartic_factors(Ring& ring, const Polynomial& quartic) {
    const Fraction& p = quartic[2];
    const Fraction& q = quartic[1];
    const Fraction& r = quartic[0];
    std::vector<Fraction> squares;
    if (q.is_zero()) {
        const auto roots = real_roots(ring, quadratic(p, r));
        if (!roots.empty()) return Factors{quadratic(0, -roots[0]), quadratic(0, -roots[1])};
        Fraction constant = some_root(ring, r, 2);
        if (seems_negative(constant)) constant = -constant;
        const Fraction s = some_root(ring, 2 * constant - p, 2);
        return Factors{quadratic(s, constant), quadratic(-s, constant)};
    }
    const Factors resolvent = irreducible_factors(ring, Polynomial({-q * q, p * p - 4 * r, 2 * p, 1}));
    for (const long degree : {1, 2}) {
        for (const Polynomial& factor : resolvent) {
            if (factor.degree() != degree) continue;
            for (const Fraction& z : degree == 1 ? std::vector{-factor[0]} : real_roots(ring, factor)) {
                if (seems_negative(z)) continue;
                const Fraction s = some_root(ring, z, 2);
                const Fraction skew = rationalized(q / s);
                return Factors{quadratic(s, (p + z - skew) / 2), quadratic(-s, (p + z + skew) / 2)};
            }
        }
    }
    return std::nullopt;
}

/// The g with p = g(h), if there is one.
std::optional<Polynomial> outer_polynomial(const Polynomial& p, const Polynomial& h) {
    std::vector<Fraction> digits;
    for (const Polynomial& digit : digits_in(p, h)) {
        if (digit.degree() > 0) return std::nullopt;
        digits.push_back(digit[0]);
    }
    return Polynomial(std::move(digits));
}

/// The only monic h of this degree, without a constant term, of which p can be a polynomial (Kozen and Landau).
Polynomial inner_candidate(const Polynomial& p, long degree) {
    const long power = p.degree() / degree;
    Polynomial h = Polynomial::monomial(1, degree);
    for (long i = 1; i < degree; ++i) h += Polynomial::monomial((p - h.pow(power))[p.degree() - i] / power, degree - i);
    return h;
}

/// The factors of the product of denominator^deg(g) * g(numerator/denominator) over the real factors g of `outer`.
MaybeFactors composed_factors(Ring& ring, const Polynomial& outer, const Polynomial& numerator,
                              const Polynomial& denominator) {
    const MaybeFactors outer_factors = real_factors(ring, outer);
    if (!outer_factors) return std::nullopt;
    Factors factors;
    for (const Polynomial& g : *outer_factors) {
        if (g.degree() == outer.degree()) return std::nullopt;
        const MaybeFactors inner = real_factors(ring, homogenized(g, g.degree(), numerator, denominator));
        if (!inner) return std::nullopt;
        factors.insert(factors.end(), inner->begin(), inner->end());
    }
    return factors;
}

/// p = x^m g(x + c/x), for c = 1 or -1.
MaybeFactors palindromic_factors(Ring& ring, const Polynomial& p) {
    if (p.degree() % 2 != 0) return std::nullopt;
    const long half = p.degree() / 2;
    for (const int c : {1, -1}) {
        Polynomial rest = p;
        Polynomial g;
        for (long i = half; i >= 0; --i) {
            const Fraction coefficient = rest[half + i];
            g += Polynomial::monomial(coefficient, i);
            rest -= Polynomial::monomial(coefficient, half - i) * quadratic(0, c).pow(i);
        }
        if (rest.is_zero()) return composed_factors(ring, g, quadratic(0, c), linear(0));
    }
    return std::nullopt;
}

/// For a cubic or quartic without its second term.
MaybeFactors depressed_factors(Ring& ring, const Polynomial& p) {
    if (p.degree() == 4) return depressed_quartic_factors(ring, p);
    if (!p[1].is_zero()) return std::nullopt;
    const Fraction root = some_root(ring, -p[0], 3);
    return Factors{linear(-root), quadratic(root, ring.reduced(root * root))};
}

}  // namespace

std::vector<Fraction> quadratic_roots(Ring& ring, const Polynomial& p) {
    if (p.degree() != 2) return p.degree() == 1 ? std::vector{-p[0]} : std::vector<Fraction>{};
    const Fraction middle = -p[1] / 2;
    const Fraction offset = some_root(ring, middle * middle - p[0], 2);
    return {middle + offset, middle - offset};
}

MaybeFactors real_factors(Ring& ring, const Polynomial& given) {
    const Polynomial p = rationalized(given.monic());
    const long n = p.degree();
    if (n == 1) return Factors{p};
    if (n == 2) {
        const auto roots = real_roots(ring, p);
        return roots.empty() ? Factors{p} : Factors{linear(-roots[0]), linear(-roots[1])};
    }
    if (n <= 4) {
        const Fraction shift = p[n - 1] / n;
        MaybeFactors factors = depressed_factors(ring, rationalized(p.compose(linear(-shift))));
        if (!factors) return std::nullopt;
        for (Polynomial& factor : *factors) factor = rationalized(factor.compose(linear(shift)));
        return factors;
    }
    for (long degree = 2; 2 * degree <= n; ++degree) {
        if (n % degree != 0) continue;
        const Polynomial h = inner_candidate(p, degree);
        const auto g = outer_polynomial(p, h);
        if (MaybeFactors factors = g ? composed_factors(ring, *g, h, 1) : std::nullopt) return factors;
    }
    return palindromic_factors(ring, p);
}

}  // namespace antideriv
