#pragma once

#include <unordered_map>

#include "stage3/modular/modular.hpp"

namespace antideriv {

/// The linear span of polynomials modulo a prime, in sparse echelon form. It stands beside linear_combination()
/// because it tells quickly which few of a thousand polynomials are worth exact arithmetic. It proves nothing.
class ModularSpan {
public:
    /// A monomial in the variables, packed so that keys add when monomials multiply.
    using Key = std::uint64_t;
    struct Term {
        Key key;
        std::uint64_t value;
    };
    /// By falling key.
    using Terms = std::vector<Term>;

    ModularSpan(ModularImage image, std::vector<int> variables)
        : image_(std::move(image)), variables_(std::move(variables)) {}

    Key key_of(std::span<const long> exponents) const;
    Terms terms_of(const MPoly& p) const;
    /// a + multiple * monomial * b
    Terms plus(std::span<const Term> a, std::uint64_t multiple, Key monomial, std::span<const Term> b) const;

    /// Appends to the list of spanning polynomials.
    void add(Terms terms);
    /// The places in that list of those that make up this polynomial, if it lies in the span. Earlier ones are
    /// preferred.
    std::optional<std::vector<std::size_t>> support(Terms terms) const;

private:
    /// Pairs of a row's place and its multiple.
    using Multiples = std::vector<std::pair<std::size_t, std::uint64_t>>;
    /// monic = scale * (the polynomial at the same place + the multiples of earlier rows), unless that sum is zero.
    struct Row {
        Terms monic;
        std::uint64_t scale;
        Multiples multiples;
    };

    /// Adds multiples of rows for as long as one cancels the leading term.
    Multiples reduce(Terms& terms) const;

    ModularImage image_;
    std::vector<int> variables_;
    std::vector<Row> rows_;
    std::unordered_map<Key, std::size_t> row_by_leader_;
};

}  // namespace antideriv
