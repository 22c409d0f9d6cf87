#pragma once

#include "logic/assumptions.hpp"

namespace antideriv {

/// An expression whose sign is known.
struct Fact {
    Expr value;
    Sign sign;
};

/// What a context assumes.
struct Assumptions {
    Exprs relations;
    /// The relations multiplied out, with their plain consequences.
    std::vector<Fact> facts;
    /// Alternatives, and conditions on being an integer.
    Exprs others;
};

inline Sign operator&(Sign a, Sign b) { return static_cast<Sign>(static_cast<unsigned>(a) & static_cast<unsigned>(b)); }
inline Sign operator|(Sign a, Sign b) { return static_cast<Sign>(static_cast<unsigned>(a) | static_cast<unsigned>(b)); }
inline bool allows(Sign sign, Sign part) { return (sign & part) != Sign{}; }
inline Sign sign_of_number(int sign) { return sign > 0 ? Sign::positive : sign < 0 ? Sign::negative : Sign::zero; }

/// The signs of left - right for which the relation holds.
Sign claimed_sign(Fn relation);
/// The relation that claims these signs, which must be neither none nor all.
Fn relation_claiming(Sign signs);
/// left - right, term by term.
inline Expr difference_of(const Expr& relation) { return relation[0] + negate_terms(relation[1]); }

/// The factors of a term but its number. The view lives as long as the term.
inline Operands unknown_in(const Expr& term) {
    const Operands factors = factors_of(term);
    return factors.subspan(factors[0].is_number() ? 1 : 0);
}

/// The signs of a sum and of a product of two values.
Sign operator+(Sign a, Sign b);
Sign operator*(Sign a, Sign b);

/// The sign of a real `e` that follows from the facts by linear inequalities, with each term of a sum, less its
/// number, as an unknown. `e` is no number.
Sign linear_consequence(const Expr& e, const std::vector<Fact>& facts);

/// Whether a few points at which the facts hold show `e` both positive and negative.
bool takes_both_signs(const Expr& e, std::span<const Fact> facts);

}  // namespace antideriv
