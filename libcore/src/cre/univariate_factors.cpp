// Small rational roots are found by trial, and the commonest shapes have formulas. Zassenhaus's method takes the rest.
#include "cre/univariate_factors.hpp"

#include <algorithm>
#include <numeric>

#include "context/budget.hpp"
#include "context/work_done.hpp"
#include "support/flint.hpp"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

namespace antideriv {
namespace {

using UnivariateFactors = std::vector<std::pair<IntegerPolynomial, long>>;

constexpr int largest_root_part = 12;

std::size_t degree_of(const IntegerPolynomial& p) { return p.size() - 1; }

/// The largest k such that p is a polynomial in x^k.
std::size_t spacing_of(const IntegerPolynomial& p) {
    std::size_t k = 0;
    for (std::size_t i = 1; i < p.size() && k != 1; ++i) k = p[i].is_zero() ? k : std::gcd(k, i);
    return k;
}

/// p(x^k).
IntegerPolynomial spaced(const IntegerPolynomial& p, std::size_t k) {
    IntegerPolynomial result(k * degree_of(p) + 1);
    for (std::size_t i = 0; i < p.size(); ++i) result[k * i] = p[i];
    return result;
}

void add_factors_of(IntegerPolynomial p, long multiplicity, UnivariateFactors& factors) {
    for (auto& [factor, own] : univariate_factors(std::move(p)))
        factors.emplace_back(std::move(factor), own * multiplicity);
}

/// Divides p by q x - r, if that is exact.
bool divide_by_linear(IntegerPolynomial& p, int q, int r) {
    Number carried;
    for (std::size_t k = degree_of(p); k > 0; --k) {
        const Number digit = (p[k] + carried) / q;
        if (!digit.is_integer()) return false;
        carried = digit * r;
    }
    if (!(p[0] + carried).is_zero()) return false;
    p.erase(p.begin());
    for (std::size_t k = p.size(); k-- > 0;) p[k] = (k < degree_of(p) ? p[k] + p[k + 1] * r : p[k]) / q;
    return true;
}

/// Stops at a quadratic.
void take_small_roots(IntegerPolynomial& p, UnivariateFactors& factors) {
    const auto divides = [](int d, const Number& n) {
        const fmpz* value = fmpq_numref(raw(n));
        return COEFF_IS_MPZ(*value) ? fmpz_divisible_si(value, d) != 0 : *value % d == 0;
    };
    for (int q = 1; q <= largest_root_part && degree_of(p) > 2; ++q) {
        if (!divides(q, p.back())) continue;
        for (int r = -largest_root_part; r <= largest_root_part && degree_of(p) > 2; ++r) {
            if (r == 0 || !divides(r, p[0]) || std::gcd(q, r) != 1) continue;
            long multiplicity = 0;
            while (degree_of(p) > 0 && divide_by_linear(p, q, r)) ++multiplicity;
            if (multiplicity > 0) factors.push_back({{-r, q}, multiplicity});
        }
    }
}

// Each of the formulas below adds the factors of p if it applies, and says whether it did. A monic factor times the
// leading coefficient of p has integer coefficients, by Gauss's lemma.

bool add_irreducible(IntegerPolynomial& p, UnivariateFactors& factors) {
    factors.emplace_back(std::move(p), 1);
    return true;
}

bool as_quadratic(IntegerPolynomial& p, UnivariateFactors& factors) {
    if (degree_of(p) > 2) return false;
    const auto root = degree_of(p) == 2 ? (p[1] * p[1] - 4 * p[0] * p[2]).root(2) : std::nullopt;
    if (!root) return add_irreducible(p, factors);
    factors.push_back({{p[1] - *root, 2 * p[2]}, root->is_zero() ? 2 : 1});
    if (!root->is_zero()) factors.push_back({{p[1] + *root, 2 * p[2]}, 1});
    return true;
}

/// Capelli: x^n - c is irreducible unless c = d^k for a prime k that divides n, or 4 | n and c = -4 d^4.
bool as_binomial(IntegerPolynomial& p, UnivariateFactors& factors) {
    const long n = static_cast<long>(degree_of(p));
    if (spacing_of(p) != degree_of(p)) return false;
    const Number c = -p[0] / p.back();
    for (long k = 2; k <= n; ++k) {
        const auto root = n % k == 0 ? (k % 2 == 0 ? c : c.abs()).root(k) : std::nullopt;
        if (!root) continue;
        // y^k - d^k = (y - d) (y^(k-1) + ... + d^(k-1)), and the latter is irreducible in y.
        const Number d = c.sign() * *root;
        add_factors_of(spaced({-d.numerator(), d.denominator()}, n / k), 1, factors);
        IntegerPolynomial others(k, p.back());
        for (long i = k - 2; i >= 0; --i) others[i] = others[i + 1] * d;
        if (k == n) return add_irreducible(others, factors);
        add_factors_of(spaced(others, n / k), 1, factors);
        return true;
    }
    return (n % 4 != 0 || !(-c / 4).root(4)) && add_irreducible(p, factors);
}

/// For a p without small roots, which are then all that it could have.
bool as_small_cubic(IntegerPolynomial& p, UnivariateFactors& factors) {
    return degree_of(p) == 3 && std::max(p[0].abs(), p[3].abs()) <= largest_root_part && add_irreducible(p, factors);
}

/// A quadratic or a cubic in x^k that splits as such.
bool as_composite(const IntegerPolynomial& p, UnivariateFactors& factors) {
    const std::size_t k = spacing_of(p);
    if (k == 1 || k == degree_of(p) || degree_of(p) > 3 * k) return false;
    IntegerPolynomial outer;
    for (std::size_t i = 0; i < p.size(); i += k) outer.push_back(p[i]);
    const UnivariateFactors parts = univariate_factors(std::move(outer));
    if (parts.size() == 1 && parts[0].second == 1) return false;
    for (const auto& [part, multiplicity] : parts) add_factors_of(spaced(part, k), multiplicity, factors);
    return true;
}

/// If x^4 + b x^2 + c does not split in x^2, it does only as (x^2 + r)^2 - (s x)^2, with r^2 = c and s^2 = 2 r - b.
bool as_biquadratic(IntegerPolynomial& p, UnivariateFactors& factors) {
    if (degree_of(p) != 4 || !p[1].is_zero() || !p[3].is_zero()) return false;
    const auto root = (p[0] / p[4]).root(2);
    if (!root) return add_irreducible(p, factors);
    for (const Number& r : {*root, -*root}) {
        const auto s = (2 * r - p[2] / p[4]).root(2);
        if (!s) continue;
        for (const int sign : {-1, 1}) factors.push_back({{r * p[4], sign * *s * p[4], p[4]}, 1});
        return true;
    }
    return add_irreducible(p, factors);
}

/// Work that is refused is not charged, so the caller can go on without it.
void charge_if_affordable(long work) {
    {
        const ChargeCap trial(0);
        checkpoint(work);
    }
    checkpoint(work);
}

void add_zassenhaus_factors(const IntegerPolynomial& coefficients, UnivariateFactors& factors) {
    // Up to this degree the charge for each term covers the cost. Beyond, it grows with the cube, however few the
    // terms.
    constexpr std::int64_t highest_cheap_degree = 64;
    const std::int64_t degree = std::ssize(coefficients) - 1;
    if (degree > highest_cheap_degree) charge_if_affordable(static_cast<long>(degree * degree * degree / 32));
    fmpz_poly_t p;
    fmpz_poly_init(p);
    for (long k = std::ssize(coefficients) - 1; k >= 0; --k) {
        fmpz_poly_set_coeff_fmpz(p, k, fmpq_numref(raw(coefficients[k])));
    }
    fmpz_poly_factor_t found;
    fmpz_poly_factor_init(found);
    fmpz_poly_factor(found, p);
    for (long i = 0; i < found->num; ++i) {
        IntegerPolynomial factor;
        for (long k = 0; k < found->p[i].length; ++k) factor.push_back(to_number(found->p[i].coeffs + k));
        factors.emplace_back(std::move(factor), found->exp[i]);
    }
    fmpz_poly_factor_clear(found);
    fmpz_poly_clear(p);
}

}  // namespace

UnivariateFactors univariate_factors(IntegerPolynomial p) {
    UnivariateFactors factors;
    // Without its root, a binomial of odd degree would have no formula.
    if (as_quadratic(p, factors) || (degree_of(p) % 2 != 0 && as_binomial(p, factors))) return factors;
    take_small_roots(p, factors);
    const bool is_done = degree_of(p) == 0 || as_quadratic(p, factors) || as_binomial(p, factors) ||
                         as_small_cubic(p, factors) || as_composite(p, factors) || as_biquadratic(p, factors);
    if (!is_done) add_zassenhaus_factors(p, factors);
    return factors;
}

}  // namespace antideriv
