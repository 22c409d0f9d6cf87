#pragma once

#include "cre/linear_system.hpp"
#include "cre/ring.hpp"

// Undetermined coefficients: equating the coefficients of each monomial in some kernels gives a linear system over the
// rational functions of the others, which are called constants here.
namespace antideriv {

/// coefficient * the product of kernels[i]^exponents[i].
struct KernelTerm {
    std::vector<long> exponents;
    Fraction coefficient;
};
/// The terms of a polynomial in these kernels, among which a root must follow the kernels of its radicand.
std::vector<KernelTerm> terms_in(const Fraction& polynomial, const std::vector<int>& kernels);

/// The least common multiple of the denominators, numeric ones included.
Fraction common_denominator(const FractionRow& fractions);
/// The sum of weights[i] * fractions[i].
Fraction weighted_sum(const FractionRow& weights, const FractionRow& fractions);

/// A basis of the constant weights for which the weighted sum is zero. Each has a 1 in a place of its own, and zeros
/// after it.
std::vector<FractionRow> linear_relations(Ring& ring, const FractionRow& fractions, const std::vector<int>& kernels);
/// Constant weights for which the weighted sum of the basis is the target. Earlier members are preferred.
std::optional<FractionRow> linear_combination(Ring& ring, const Fraction& target, FractionRow basis,
                                              const std::vector<int>& kernels);
/// Likewise with rational numbers for weights.
std::optional<std::vector<Number>> rational_combination(Ring& ring, const Fraction& target, FractionRow basis);

}  // namespace antideriv
