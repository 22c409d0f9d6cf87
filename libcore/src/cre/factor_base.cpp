// The ring's table of irreducible factors.
#include <algorithm>

#include "cre/degrees.hpp"
#include "cre/ring.hpp"

namespace antideriv {
namespace {

/// A primitive polynomial without monomial factor is irreducible if it is linear in a variable, and one of its two
/// coefficients in that variable is a monomial.
bool is_plainly_irreducible(const MPoly& p, const std::vector<long>& degrees) {
    if (std::find(degrees.begin(), degrees.end(), 1) == degrees.end()) return false;
    if (p.length() <= 3) return true;
    std::vector<long> occurrences(degrees.size());
    for (long term = 0; term < p.length(); ++term) {
        const auto exponents = p.exponents(term);
        for (std::size_t v = 0; v < degrees.size(); ++v) occurrences[v] += exponents[v] > 0 ? 1 : 0;
    }
    for (std::size_t v = 0; v < degrees.size(); ++v) {
        if (degrees[v] == 1 && (occurrences[v] == 1 || occurrences[v] == p.length() - 1)) return true;
    }
    return false;
}

}  // namespace

int Ring::factor_index(MPoly irreducible) {
    for (std::size_t i = 0; i < factors_.size(); ++i) {
        if (factors_[i].kernel < 0 && factors_[i].polynomial == irreducible) return static_cast<int>(i);
    }
    auto degrees = irreducible.degrees();
    factors_.push_back({std::move(irreducible), std::move(degrees), -1});
    return static_cast<int>(factors_.size()) - 1;
}

const Expr& Ring::factor_form(int factor) {
    Factor& entry = factors_[factor];
    if (!entry.form) entry.form = to_expr(entry.polynomial);
    return *entry.form;
}

Fraction::Powers Ring::factorise(MPoly primitive) {
    auto degrees = primitive.degrees();
    if (is_plainly_irreducible(primitive, degrees)) return {{factor_index(std::move(primitive)), 1}};

    // Factors recur, and dividing by one is far cheaper than finding it.
    constexpr std::size_t most_tried = 64;
    for (std::size_t i = 0, tried = 0; i < factors_.size() && tried < most_tried; ++i) {
        if (factors_[i].kernel >= 0 || !fits_within(factors_[i].degrees, degrees)) continue;
        ++tried;
        long multiplicity = 0;
        for (; auto quotient = primitive.divided_by(factors_[i].polynomial); ++multiplicity) {
            primitive = std::move(*quotient);
        }
        if (multiplicity == 0) continue;
        const Fraction::Powers found{{static_cast<int>(i), multiplicity}};
        return primitive.is_constant() ? found : Fraction::merged(found, factorise(std::move(primitive)));
    }

    Fraction::Powers powers;
    for (auto& [factor, multiplicity] : primitive.factors()) {
        powers = Fraction::merged(powers, {{factor_index(std::move(factor)), multiplicity}});
    }
    return powers;
}

}  // namespace antideriv
