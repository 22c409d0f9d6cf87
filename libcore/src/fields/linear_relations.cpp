#include "fields/linear_relations.hpp"

#include <map>
#include <numeric>

#include "algebraic_numbers/root_kernels.hpp"
#include "cre/univariate.hpp"

namespace antideriv {
namespace {

/// For each monomial, its coefficients in the fractions once they are cleared of denominators.
std::vector<FractionRow> coefficient_rows(Ring& ring, FractionRow fractions, const std::vector<int>& kernels) {
    // The power of a root is its radicand, which may bring back a denominator, but only with roots that lie under it.
    for (std::size_t round = 0; round <= kernels.size(); ++round) {
        const Fraction denominator = common_denominator(fractions);
        if (denominator.is_number()) break;
        for (Fraction& f : fractions) f = ring.reduced(f * denominator);
    }
    std::map<std::vector<long>, FractionRow> by_monomial;
    for (std::size_t i = 0; i < fractions.size(); ++i) {
        for (auto& [exponents, coefficient] : terms_in(fractions[i], kernels)) {
            by_monomial.try_emplace(std::move(exponents), fractions.size()).first->second[i] = std::move(coefficient);
        }
    }
    std::vector<FractionRow> rows;
    for (auto& [exponents, row] : by_monomial) rows.push_back(std::move(row));
    return rows;
}

}  // namespace

std::vector<KernelTerm> terms_in(const Fraction& polynomial, const std::vector<int>& kernels) {
    if (polynomial.is_zero()) return {};
    std::vector<KernelTerm> terms{{std::vector<long>(kernels.size()), polynomial}};
    for (std::size_t i = kernels.size(); i-- > 0;) {
        for (KernelTerm& term : std::exchange(terms, {})) {
            const Polynomial p = polynomial_in(term.coefficient, kernels[i]);
            for (long& n = term.exponents[i]; n <= p.degree(); ++n) {
                if (!p[n].is_zero()) terms.push_back({term.exponents, p[n]});
            }
        }
    }
    return terms;
}

Fraction common_denominator(const FractionRow& fractions) {
    Fraction denominator = 1;
    for (const Fraction& f : fractions) denominator *= (f.denominator().inverse() * denominator).denominator();
    return denominator;
}

Fraction weighted_sum(const FractionRow& weights, const FractionRow& fractions) {
    return std::inner_product(fractions.begin(), fractions.end(), weights.begin(), Fraction());
}

std::vector<FractionRow> linear_relations(Ring& ring, const FractionRow& fractions, const std::vector<int>& kernels) {
    auto solution = solve_linear_system(coefficient_rows(ring, fractions, kernels), fractions.size());
    return std::move(solution).value_or(LinearSolution()).null_space;
}

std::optional<FractionRow> linear_combination(Ring& ring, const Fraction& target, FractionRow basis,
                                              const std::vector<int>& kernels) {
    const std::size_t unknowns = basis.size();
    basis.push_back(target);
    auto solution = solve_linear_system(coefficient_rows(ring, std::move(basis), kernels), unknowns);
    if (!solution) return std::nullopt;
    return std::move(solution->particular);
}

std::optional<std::vector<Number>> rational_combination(Ring& ring, const Fraction& target, FractionRow basis) {
    for (Fraction& f : basis) f = canonical(f);
    std::vector<int> every_kernel(ring.kernels().size());
    std::iota(every_kernel.begin(), every_kernel.end(), 0);
    const auto weights = linear_combination(ring, canonical(target), std::move(basis), every_kernel);
    if (!weights) return std::nullopt;
    std::vector<Number> numbers;
    for (const Fraction& weight : *weights) numbers.push_back(weight.number());
    return numbers;
}

}  // namespace antideriv
