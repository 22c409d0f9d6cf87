// Greatest common divisors, resultants and factors.
// FLINT's multivariate factoring takes 100 microseconds to start, so the easy cases are settled without it.
#include "context/budget.hpp"
#include "cre/collinear_factors.hpp"
#include "cre/mpoly_access.hpp"
#include "cre/univariate_factors.hpp"

#include <flint/fmpz_mpoly_factor.h>

namespace antideriv {
namespace {

using Access = MPolyAccess;
using Factors = std::vector<std::pair<MPoly, long>>;
using Coefficients = std::vector<std::pair<long, MPoly>>;

/// A FLINT call cannot be interrupted, so these limits keep each one short.
void charge_factoring(const MPoly& p) {
    Access::require(p.length() <= 20'000, "20,000 terms for a gcd or a factorisation");
    Access::require(Access::highest_degree(p) <= 1000, "degree 1,000 for a gcd or a factorisation");
    Access::require(Access::limbs(p) <= 1000, "64,000 bits in a coefficient for a gcd or a factorisation");
    checkpoint(200 + 60 * p.length() * Access::limbs(p));
}

using Algorithm = int (*)(fmpz_mpoly_factor_struct*, const fmpz_mpoly_struct*, const fmpz_mpoly_ctx_struct*);

/// False if the algorithm gives up or aborts, or if its factors do not multiply to p.
bool add_factors_by(Algorithm algorithm, const MPoly& p, Factors& factors) {
    const auto* context = Access::context(p);
    fmpz_mpoly_factor_t found;
    fmpz_mpoly_factor_init(found, context);
    MPoly product = Access::zero(Access::width(p));
    const bool done = attempt([&] {
        return algorithm(found, Access::raw(p), context) != 0 &&
               fmpz_mpoly_factor_expand(Access::raw(product), found, context) != 0 && product == p;
    });
    for (long i = 0; done && i < found->num; ++i) {
        MPoly factor = Access::zero(Access::width(p));
        fmpz_mpoly_swap(Access::raw(factor), found->poly + i, context);
        factor.remove_content();
        factors.emplace_back(std::move(factor), fmpz_get_si(found->exp + i));
    }
    fmpz_mpoly_factor_clear(found, context);
    return done;
}

/// Before FLINT 3.2, Wang's algorithm, which is tried first, aborts on some polynomials.
void add_flint_factors(const MPoly& p, Factors& factors) {
    const bool done =
        add_factors_by(fmpz_mpoly_factor, p, factors) || add_factors_by(fmpz_mpoly_factor_zassenhaus, p, factors);
    Access::require(done, "what FLINT can factor");
}

/// For a divisor that is known to be one.
MPoly exact_quotient(const MPoly& p, const MPoly& divisor) {
    auto quotient = p.divided_by(divisor);
    Access::require(quotient.has_value(), "FLINT's gcd");
    return *std::move(quotient);
}

/// FLINT 2.9 gives a root for some polynomials that are not squares.
std::optional<MPoly> square_root(const MPoly& p) {
    MPoly root = Access::zero(Access::width(p));
    if (fmpz_mpoly_sqrt(Access::raw(root), Access::raw(p), Access::context(p)) == 0) return std::nullopt;
    return root * root == p ? std::optional(std::move(root)) : std::nullopt;
}

void add_factors(MPoly p, Factors& factors);

/// For a polynomial so short that factoring it is quicker than a gcd; false for any other.
bool is_short_and_irreducible(const MPoly& p) {
    constexpr long longest = 3;
    constexpr long highest_degree = 4;
    if (p.length() > longest || std::ranges::max(p.degrees()) > highest_degree) return false;
    Factors factors;
    add_factors(p, factors);
    return factors.size() == 1 && factors[0].second == 1;
}

MPoly without_monomial(MPoly p) {
    p.remove_content();
    p.remove_monomial();
    return p;
}

/// The gcd of the coefficients, up to a monomial.
MPoly common_factor(const Coefficients& coefficients) {
    const MPoly& shortest =
        std::ranges::min_element(coefficients, {}, [](const auto& c) { return c.second.length(); })->second;
    if (shortest.length() == 1) return MPoly(1);
    MPoly common = without_monomial(shortest);
    for (const auto& [degree, c] : coefficients) {
        if (&c == &shortest || common.length() == 1 || c.divided_by(common)) continue;
        common = is_short_and_irreducible(common) ? MPoly(1) : gcd(common, c);
    }
    return common;
}

/// A quadratic without content splits if its discriminant is a square, and then 2 a x + b + root holds one factor.
void add_quadratic_factors(MPoly p, const Coefficients& coefficients, int variable, Factors& factors) {
    const MPoly b = coefficients.size() == 3 ? coefficients[1].second : MPoly();
    const auto root = square_root(b * b - MPoly(4) * coefficients[0].second * coefficients.back().second);
    if (!root) {
        factors.emplace_back(std::move(p), 1);
        return;
    }
    const MPoly multiple = without_monomial(p.derivative(variable) + *root);
    MPoly first = exact_quotient(multiple, common_factor(multiple.coefficients(variable)));
    if (!root->is_zero()) factors.emplace_back(exact_quotient(p, first), 1);
    factors.emplace_back(std::move(first), root->is_zero() ? 2 : 1);
}

/// A polynomial without content is irreducible if it stays so, at its degree, with numbers for the other variables.
bool is_irreducible_at_a_point(const Coefficients& coefficients) {
    std::vector<fmpz> point(Access::width(coefficients[0].second));
    std::vector<fmpz*> places;
    for (fmpz& value : point) {
        value = 7 + 4 * std::ssize(places) * (std::ssize(places) + 2) % 101;
        places.push_back(&value);
    }
    IntegerPolynomial image(coefficients[0].first + 1);
    for (const auto& [degree, c] : coefficients) {
        fmpz* value = fmpq_numref(raw(image[degree]));
        if (fmpz_mpoly_evaluate_all_fmpz(value, Access::raw(c), places.data(), Access::context(c)) == 0) return false;
    }
    if (image.front().is_zero() || image.back().is_zero()) return false;
    const auto factors = univariate_factors(std::move(image));
    return factors.size() == 1 && factors[0].second == 1;
}

/// For a primitive p without monomial factor.
void add_factors(MPoly p, Factors& factors) {
    const Degrees degrees = p.degrees();
    int lowest = -1;
    for (int v = 0; v < std::ssize(degrees); ++v) {
        if (degrees[v] > 0 && (lowest < 0 || degrees[v] < degrees[lowest])) lowest = v;
    }
    if (lowest < 0) return;
    // If p is linear in a variable and so short, one of its two coefficients is a monomial.
    if (degrees[lowest] == 1 && p.length() <= 3) {
        factors.emplace_back(std::move(p), 1);
        return;
    }
    if (add_collinear_factors(p, factors)) return;
    const Coefficients coefficients = p.coefficients(lowest);
    if (MPoly content = common_factor(coefficients); content.length() > 1) {
        add_factors(exact_quotient(p, content), factors);
        return add_factors(std::move(content), factors);
    }
    if (degrees[lowest] == 1) {
        factors.emplace_back(std::move(p), 1);
    } else if (degrees[lowest] == 2 && p.length() <= 100) {
        add_quadratic_factors(std::move(p), coefficients, lowest, factors);
    } else if (is_irreducible_at_a_point(coefficients)) {
        factors.emplace_back(std::move(p), 1);
    } else {
        add_flint_factors(p, factors);
    }
}

}  // namespace

MPoly gcd(const MPoly& a, const MPoly& b) {
    charge_factoring(a);
    charge_factoring(b);
    auto result = Access::binary(a, b, fmpz_mpoly_gcd);
    Access::require(result.has_value(), "FLINT's gcd");
    return *std::move(result);
}

MPoly resultant(const MPoly& a, const MPoly& b, int variable) {
    const double degrees = static_cast<double>(a.degree(variable)) * static_cast<double>(b.degree(variable));
    const double cost = degrees * degrees * static_cast<double>(a.length()) * static_cast<double>(b.length());
    Access::require(cost <= Access::max_term_products * 10, "size for a resultant");
    checkpoint(100 + static_cast<long>(cost / 10));
    if (variable >= a.width_) return resultant(Access::widened(a, Access::width_for(variable + 1)), b, variable);
    auto result = Access::binary(a, b, [&](auto* out, auto* left, auto* right, auto* context) {
        return fmpz_mpoly_resultant(out, left, right, variable, context);
    });
    Access::require(result.has_value(), "FLINT's resultant");
    return *std::move(result);
}

Factors MPoly::factors() const {
    charge_factoring(*this);
    MPoly p = *this;
    p.remove_content();
    const Degrees monomial = p.remove_monomial();
    Factors factors;
    for (int v = 0; v < std::ssize(monomial); ++v) {
        if (monomial[v] > 0) factors.emplace_back(variable(v), monomial[v]);
    }
    add_factors(std::move(p), factors);
    return factors;
}

Factors MPoly::square_free_factors() const {
    charge_factoring(*this);
    Factors factors;
    Access::require(add_factors_by(fmpz_mpoly_factor_squarefree, *this, factors), "what FLINT can factor");
    return factors;
}

}  // namespace antideriv
