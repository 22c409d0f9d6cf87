#include "stage3/field/span.hpp"

#include <numeric>

#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"

namespace antideriv {
namespace {

/// The numerators over one denominator.
std::vector<MPoly> cleared(const FractionRow& fractions) {
    const Fraction denominator = common_denominator(fractions);
    std::vector<MPoly> numerators;
    for (const Fraction& f : fractions) numerators.push_back((f * denominator).expanded_numerator());
    return numerators;
}

}  // namespace

Span::Terms Span::terms_of(const MPoly& p) const {
    checkpoint(3 * p.length());
    Terms terms;
    std::map<std::vector<long>, MPoly> with_constants;
    for (long i = 0; i < p.length(); ++i) {
        std::vector<long> exponents = p.exponents(i);
        std::vector<long> key;
        key.reserve(variables_.size());
        for (auto v = variables_.rbegin(); v != variables_.rend(); ++v) {
            key.push_back(*v < std::ssize(exponents) ? std::exchange(exponents[*v], 0) : 0);
        }
        if (std::accumulate(exponents.begin(), exponents.end(), 0L) == 0) {
            terms.emplace(std::move(key), p.coefficient(i));
        } else {
            MPoly& coefficient = with_constants[key];
            coefficient = coefficient + MPoly::monomial(p.coefficient(i), exponents);
        }
    }
    for (auto& [key, coefficient] : with_constants) {
        if ((terms[key] += ring_.reduced(Fraction(ring_, std::move(coefficient)))).is_zero()) terms.erase(key);
    }
    return terms;
}

Span::Sparse Span::reduce(Terms& terms) const {
    Sparse multiples;
    while (!terms.empty()) {
        const auto found = row_by_leader_.find(terms.begin()->first);
        if (found == row_by_leader_.end()) break;
        const Fraction multiple = terms.begin()->second;
        const Terms& row = rows_[found->second].terms;
        checkpoint(3 * std::ssize(row));
        terms.erase(terms.begin());
        for (auto term = std::next(row.begin()); term != row.end(); ++term) {
            const auto place = terms.try_emplace(term->first).first;
            if ((place->second -= multiple * term->second).is_zero()) terms.erase(place);
        }
        multiples.push_back({found->second, multiple});
    }
    return multiples;
}

void Span::add(const MPoly& p) {
    Terms terms = terms_of(p);
    Sparse multiples = reduce(terms);
    const std::size_t source = count_++;
    if (terms.empty()) return;
    const Fraction scale = rationalized(terms.begin()->second.inverse());
    for (auto& [key, value] : terms) value *= scale;
    row_by_leader_.emplace(terms.begin()->first, rows_.size());
    rows_.push_back({std::move(terms), source, scale, std::move(multiples)});
}

std::optional<FractionRow> Span::express(const MPoly& p) {
    Terms terms = terms_of(p);
    const Sparse multiples = reduce(terms);
    if (!terms.empty()) return std::nullopt;
    FractionRow by_row(rows_.size());
    for (const auto& [row, multiple] : multiples) by_row[row] = multiple;
    FractionRow coefficients(count_);
    for (std::size_t i = rows_.size(); i-- > 0;) {
        if (by_row[i].is_zero()) continue;
        const Fraction& c = coefficients[rows_[i].source] = by_row[i] * rows_[i].scale;
        for (const auto& [row, multiple] : rows_[i].multiples) by_row[row] -= c * multiple;
    }
    return coefficients;
}

Fraction common_denominator(const FractionRow& fractions) {
    Fraction denominator = 1;
    for (const Fraction& f : fractions) denominator *= (f.denominator().inverse() * denominator).denominator();
    return denominator;
}

std::vector<FractionRow> linear_relations(Ring& ring, const FractionRow& fractions, const std::vector<int>& variables) {
    Span span(ring, variables);
    std::vector<FractionRow> relations;
    for (const MPoly& p : cleared(fractions)) {
        if (auto relation = span.express(-p)) {
            relation->emplace_back(1);
            relation->resize(fractions.size());
            relations.push_back(*std::move(relation));
        }
        span.add(p);
    }
    return relations;
}

std::optional<FractionRow> linear_combination(Ring& ring, const Fraction& target, const FractionRow& basis,
                                              const std::vector<int>& variables) {
    FractionRow all = basis;
    all.push_back(target);
    const std::vector<MPoly> numerators = cleared(all);
    Span span(ring, variables);
    for (std::size_t i = 0; i < basis.size(); ++i) span.add(numerators[i]);
    return span.express(numerators.back());
}

std::optional<std::vector<Number>> rational_combination(Ring& ring, const Fraction& target, const FractionRow& basis) {
    std::vector<int> every_kernel(ring.kernels().size());
    std::iota(every_kernel.begin(), every_kernel.end(), 0);
    FractionRow reduced_basis;
    for (const Fraction& f : basis) reduced_basis.push_back(canonical(f));
    const auto combination = linear_combination(ring, canonical(target), reduced_basis, every_kernel);
    if (!combination) return std::nullopt;
    std::vector<Number> numbers;
    for (const Fraction& c : *combination) numbers.push_back(c.number());
    return numbers;
}

}  // namespace antideriv
