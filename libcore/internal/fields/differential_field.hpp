#pragma once

#include "fields/linear_relations.hpp"

namespace antideriv {

/// The rational functions of a Ring's kernels, with their derivatives. The kernels that vary are the generators, and
/// the rational functions of the others are the constants.
///
/// Every identity that is computed here is true of the functions, wherever they are defined. The converse needs
/// independent kernels, which only a decisive Tower promises.
class DifferentialField {
public:
    virtual ~DifferentialField() = default;

    Ring& ring() { return ring_; }
    /// The kernels of the generators. The field at level n is that of the generators up to number n.
    const std::vector<int>& kernels() const { return kernels_; }
    int top_level() const { return static_cast<int>(kernels_.size()) - 1; }
    /// The lowest level that holds f: -1 for a constant.
    int level_of(const Fraction& f) const;
    bool is_constant(const Fraction& f) const { return level_of(f) < 0; }

    Fraction derivative(const Fraction& f, const Expr& variable);

    std::vector<FractionRow> relations(const FractionRow& fractions) {
        return linear_relations(ring_, fractions, kernels_);
    }
    std::optional<FractionRow> combination(const FractionRow& basis, const Fraction& target) {
        return linear_combination(ring_, target, basis, kernels_);
    }

    /// The irreducible factors that are not constant in the denominators, each once.
    FractionRow poles_of(const FractionRow& fractions) const;

protected:
    /// The derivative of one generator. It may add others.
    virtual Fraction derivative_of_generator(int level, const Expr& variable) = 0;

    Ring ring_;
    std::vector<int> kernels_;
};

}  // namespace antideriv
