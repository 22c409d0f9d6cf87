#pragma once

#include "cre/packed.hpp"
#include "cre/ring.hpp"

namespace antideriv {

/// A sum of rational multiples of monomials in kernels that have no relations. It becomes a Fraction in one step, and
/// the same one as by adding its terms.
class MonomialSum {
public:
    /// The coefficient must outlive this.
    void add(const Number& coefficient, packed::Term monomial) {
        if (!coefficient.is_integer()) denominator_ = lcm(denominator_, coefficient.denominator());
        terms_.push_back({&coefficient, monomial});
    }

    /// Empty if it is too long for a draft.
    std::optional<Fraction> in(Ring& ring) const {
        packed::Draft draft;
        for (const auto& [coefficient, monomial] : terms_) {
            if (!draft.add(denominator_.is_one() ? *coefficient : *coefficient * denominator_, monomial))
                return std::nullopt;
        }
        Fraction numerator(ring, draft.finished());
        return denominator_.is_one() ? std::move(numerator) : numerator * (1 / denominator_);
    }

private:
    struct Term {
        const Number* coefficient;
        packed::Term monomial;
    };
    SmallVector<Term, packed::Draft::most_terms> terms_;
    Number denominator_ = 1;
};

}  // namespace antideriv
