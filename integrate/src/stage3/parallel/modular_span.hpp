#pragma once

#include <unordered_map>

#include "stage3/field/modular.hpp"

namespace antideriv {

/// The image of a Span modulo a prime. What lies in the span lies in its image, so the image refutes, and quickly.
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

    void add(Terms terms);
    bool contains(Terms terms) const { return reduced(std::move(terms)).empty(); }

private:
    Terms reduced(Terms terms) const;

    ModularImage image_;
    std::vector<int> variables_;
    std::unordered_map<Key, Terms> monic_by_leader_;
};

}  // namespace antideriv
