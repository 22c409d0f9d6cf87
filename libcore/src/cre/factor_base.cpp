// The ring's table of irreducible factors.
#include <algorithm>
#include <numeric>

#include "cre/degrees.hpp"
#include "cre/ring.hpp"

namespace antideriv {
namespace {

/// A primitive polynomial without monomial factor is irreducible if it is linear in a variable, and one of its two
/// coefficients in that variable is a monomial.
bool is_plainly_irreducible(const MPoly& p, const Degrees& degrees) {
    if (std::find(degrees.begin(), degrees.end(), 1) == degrees.end()) return false;
    if (p.length() <= 3) return true;
    Degrees occurrences(degrees.size());
    for (long term = 0; term < p.length(); ++term) {
        const auto exponents = p.exponents(term);
        for (std::size_t v = 0; v < degrees.size(); ++v) occurrences[v] += exponents[v] > 0 ? 1 : 0;
    }
    for (std::size_t v = 0; v < degrees.size(); ++v) {
        if (degrees[v] == 1 && (occurrences[v] == 1 || occurrences[v] == p.length() - 1)) return true;
    }
    return false;
}

/// Whether a polynomial without monomial factor is a quadratic in one variable whose discriminant is no square.
bool is_irreducible_quadratic(const MPoly& p, const Degrees& degrees) {
    if (std::ranges::max(degrees) != 2 || std::accumulate(degrees.begin(), degrees.end(), 0L) != 2) return false;
    const Number middle = p.length() == 3 ? p.coefficient(1) : 0;
    return !(middle * middle - 4 * p.coefficient(0) * p.coefficient(p.length() - 1)).root(2);
}

}  // namespace

int Ring::factor_index(const MPoly& irreducible) {
    const int count = static_cast<int>(factors_.size());
    for (int i = 0; i < count; ++i) {
        if (entry(i).kernel < 0 && entry(i).polynomial == irreducible) return i;
    }
    factors_.emplace_back(new Factor{irreducible, irreducible.degrees(), -1, std::nullopt, {count, 1}});
    return count;
}

const Expr& Ring::factor_form(int factor) {
    MaybeExpr& form = factors_[factor]->form;
    if (!form) form = to_expr(entry(factor).polynomial);
    return *form;
}

FactorPowers Ring::factorise(const MPoly& primitive) {
    const Degrees degrees = primitive.degrees();
    if (is_plainly_irreducible(primitive, degrees) || is_irreducible_quadratic(primitive, degrees))
        return entry(factor_index(primitive)).first_power;

    // Factors recur, and dividing by one is far cheaper than finding it.
    constexpr int most_tried = 64;
    for (int i = 0, tried = 0; i < std::ssize(factors_) && tried < most_tried; ++i) {
        if (entry(i).kernel >= 0 || !fits_within(entry(i).degrees, degrees)) continue;
        if (entry(i).polynomial == primitive) return entry(i).first_power;
        ++tried;
        auto rest = primitive.divided_by(entry(i).polynomial);
        if (!rest) continue;
        long multiplicity = 1;
        for (; auto quotient = rest->divided_by(entry(i).polynomial); ++multiplicity) rest.swap(quotient);
        const FactorPowers found(i, multiplicity);
        return rest->is_constant() ? found : found.times(factorise(*rest));
    }

    FactorPowers powers;
    for (const auto& [factor, multiplicity] : primitive.factors())
        powers = powers.times(entry(factor_index(factor)).first_power, multiplicity);
    return powers;
}

MPoly Ring::multiplied_out(const Number& integer, const Cofactor& cofactor, std::span<const FactorPower> powers) const {
    Degrees monomial;
    for (const auto& [factor, exponent] : powers) {
        const int kernel = entry(factor).kernel;
        if (kernel < 0 || exponent < 0) continue;
        monomial.resize(kernel + 1);  // Kernels and their factors come in the same order.
        monomial[kernel] = exponent;
    }
    std::optional<MPoly> result;
    if (!integer.is_one() || !monomial.empty()) result = MPoly::monomial(integer, monomial);
    const auto multiply = [&](const MPoly& p) { result = result ? *result * p : p; };
    for (const auto& [factor, exponent] : powers) {
        if (entry(factor).kernel >= 0 || exponent < 0) continue;
        exponent == 1 ? multiply(entry(factor).polynomial) : multiply(entry(factor).polynomial.pow(exponent));
    }
    if (cofactor) multiply(*cofactor);
    return result ? *std::move(result) : MPoly(integer);
}

}  // namespace antideriv
