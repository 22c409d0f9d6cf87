// A polynomial whose exponents lie on a line is v^n P(u/v), for coprime monomials u and v whose quotient is no power.
// An invertible change of monomials makes u/v a variable, so the factors are those of P.
#include "cre/collinear_factors.hpp"

#include <numeric>

#include "cre/mpoly_access.hpp"
#include "cre/univariate_factors.hpp"

namespace antideriv {
namespace {

/// The exponents of u^k v^(n-k), from those of u/v.
Degrees point_on_line(Degrees step, long k, long n) {
    for (long& exponent : step) exponent *= exponent > 0 ? k : k - n;
    return step;
}

/// The primitive part of v^n P(u/v), in the layout of a multiple of it.
MPoly along_line(const IntegerPolynomial& p, const Degrees& step, const MPoly& layout) {
    const long n = std::ssize(p) - 1;
    MPoly result = MPolyAccess::with_length(layout, n + 1 - std::ranges::count_if(p, &Number::is_zero));
    fmpz_mpoly_struct* terms = MPolyAccess::raw(result);
    const auto* packing = MPolyAccess::context(result)->minfo;
    const long words = mpoly_words_per_exp(terms->bits, packing);
    SmallVector<ulong, MPolyAccess::narrowest> exponents(step.size());
    for (long k = n, term = 0; k >= 0; --k) {
        if (p[k].is_zero()) continue;
        std::ranges::copy(point_on_line(step, k, n), exponents.begin());
        mpoly_set_monomial_ui(terms->exps + words * term, exponents.data(), terms->bits, packing);
        copy_integer(terms->coeffs + term++, fmpq_numref(raw(p[k])));
    }
    result.remove_content();
    return result;
}

}  // namespace

bool add_collinear_factors(const MPoly& p, std::vector<std::pair<MPoly, long>>& factors) {
    Degrees step = p.exponents(0);
    const Degrees last = p.exponents(p.length() - 1);
    long n = 0;
    for (std::size_t v = 0; v < step.size(); ++v) {
        if (step[v] != 0 && last[v] != 0) return false;
        step[v] -= last[v];
        n = std::gcd(n, step[v]);
    }
    for (long& exponent : step) exponent = exponent != 0 ? exponent / n : 0;
    const auto in_u = std::ranges::max_element(step) - step.begin();

    IntegerPolynomial coefficients(n + 1);
    coefficients.front() = p.coefficient(p.length() - 1);
    coefficients.back() = p.coefficient(0);
    for (long term = 1; term + 1 < p.length(); ++term) {
        const Degrees exponents = p.exponents(term);
        const long k = exponents[in_u] / step[in_u];
        if (k > n || !std::ranges::equal(exponents, point_on_line(step, k, n))) return false;
        coefficients[k] = p.coefficient(term);
    }
    for (const auto& [factor, multiplicity] : univariate_factors(std::move(coefficients)))
        factors.emplace_back(std::ssize(factor) == n + 1 ? p : along_line(factor, step, p), multiplicity);
    return true;
}

}  // namespace antideriv
