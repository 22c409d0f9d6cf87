#pragma once

#include <map>

#include "cre/linear_system.hpp"
#include "cre/ring.hpp"

namespace antideriv {

/// The linear span of polynomials in some kernels, over the rational functions of the others, in sparse echelon form.
class Span {
public:
    Span(Ring& ring, std::vector<int> variables) : ring_(ring), variables_(std::move(variables)) {}

    /// Appends p to the list of spanning polynomials.
    void add(const MPoly& p);
    /// The coefficients of p in that list, if it lies in the span. Earlier polynomials are preferred.
    std::optional<FractionRow> express(const MPoly& p);

private:
    struct Entry {
        std::size_t index;
        Fraction value;
    };
    using Sparse = std::vector<Entry>;
    using Terms = std::map<std::vector<long>, Fraction, std::greater<>>;
    /// terms = scale * (polynomial number `source` - the sum of the multiples of earlier rows), and is monic.
    struct Row {
        Terms terms;
        std::size_t source;
        Fraction scale;
        Sparse multiples;
    };

    Terms terms_of(const MPoly& p) const;
    /// Cancels leading terms for as long as a row can, and returns the multiples used.
    Sparse reduce(Terms& terms) const;

    Ring& ring_;
    std::vector<int> variables_;
    std::vector<Row> rows_;
    std::map<std::vector<long>, std::size_t> row_by_leader_;
    std::size_t count_ = 0;
};

/// The least common multiple of the denominators, numeric ones included.
Fraction common_denominator(const FractionRow& fractions);

/// A basis of the c, free of the variables, for which the sum of c[i] * fractions[i] is zero.
/// Each has a 1 for its last entry that is not zero.
std::vector<FractionRow> linear_relations(Ring& ring, const FractionRow& fractions, const std::vector<int>& variables);

/// The c, free of the variables, for which the sum of c[i] * basis[i] is the target.
std::optional<FractionRow> linear_combination(Ring& ring, const Fraction& target, const FractionRow& basis,
                                              const std::vector<int>& variables);
/// Likewise with rational numbers for c.
std::optional<std::vector<Number>> rational_combination(Ring& ring, const Fraction& target, const FractionRow& basis);

}  // namespace antideriv
