// Small rational roots and the commonest irreducible shapes are found directly; Zassenhaus's method takes the rest.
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

/// FLINT has formulas up to this degree.
constexpr std::size_t highest_easy_degree = 3;
constexpr int largest_root_part = 12;

std::size_t degree_of(const IntegerPolynomial& p) { return p.size() - 1; }

/// Divides p by q x - r, if that is exact.
bool divide_by_linear(IntegerPolynomial& p, int q, int r) {
    IntegerPolynomial quotient(degree_of(p));
    Number carried;
    for (std::size_t k = degree_of(p); k > 0; --k) {
        quotient[k - 1] = (p[k] + carried) / q;
        if (!quotient[k - 1].is_integer()) return false;
        carried = quotient[k - 1] * r;
    }
    if (!(p[0] + carried).is_zero()) return false;
    p = std::move(quotient);
    return true;
}

void take_small_roots(IntegerPolynomial& p, UnivariateFactors& factors) {
    const auto divides = [](int d, const Number& n) { return fmpz_divisible_si(fmpq_numref(raw(n)), d) != 0; };
    for (int q = 1; q <= largest_root_part; ++q) {
        if (!divides(q, p.back())) continue;
        for (int r = -largest_root_part; r <= largest_root_part && degree_of(p) > highest_easy_degree; ++r) {
            if (r == 0 || std::gcd(q, r) != 1 || !divides(r, p[0])) continue;
            long multiplicity = 0;
            while (degree_of(p) > 0 && divide_by_linear(p, q, r)) ++multiplicity;
            if (multiplicity > 0) factors.push_back({{-r, q}, multiplicity});
        }
    }
}

/// Capelli: x^n - c is irreducible unless c is a k-th power for some k > 1 that divides n, or 4 | n and c = -4 d^4.
bool is_irreducible_binomial(const IntegerPolynomial& p) {
    if (!std::all_of(p.begin() + 1, p.end() - 1, [](const Number& c) { return c.is_zero(); })) return false;
    const Number c = -p[0] / p.back();
    const long n = static_cast<long>(degree_of(p));
    for (long k = 2; k <= n; ++k) {
        if (n % k == 0 && (k % 2 == 0 ? c : c.abs()).root(k)) return false;
    }
    return n % 4 != 0 || !(-c / 4).root(4);
}

/// x^4 + b x^2 + c splits only as a quadratic in x^2, or as (x^2 + r)^2 - (2 r - b) x^2 with r^2 = c.
bool is_irreducible_biquadratic(const IntegerPolynomial& p) {
    if (degree_of(p) != 4 || !p[1].is_zero() || !p[3].is_zero()) return false;
    const Number b = p[2] / p[4];
    const Number c = p[0] / p[4];
    const auto r = c.root(2);
    return !(b * b - 4 * c).root(2) && !(r && ((2 * *r - b).root(2) || (-2 * *r - b).root(2)));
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
    if (degree_of(p) > highest_easy_degree) take_small_roots(p, factors);
    if (degree_of(p) == 0) return factors;
    const bool is_irreducible_quadratic = degree_of(p) == 2 && !(p[1] * p[1] - 4 * p[0] * p[2]).root(2);
    if (is_irreducible_quadratic || is_irreducible_binomial(p) || is_irreducible_biquadratic(p)) {
        factors.emplace_back(std::move(p), 1);
    } else {
        add_zassenhaus_factors(p, factors);
    }
    return factors;
}

}  // namespace antideriv
