#pragma once

// Most polynomials are *packed*: each term's exponents are eight bytes, variable 0 highest, each below 128.
// Their arithmetic is done here where FLINT would take longer to set it up than to do it.
#include "cre/mpoly_access.hpp"

namespace antideriv::packed {

using Term = std::uint64_t;
constexpr Term overflow = 0x8080808080808080;
constexpr int words_per_term = 64 / FLINT_BITS;  // The lower word comes first.

inline bool holds(const MPoly& p) {
    return MPolyAccess::width(p) == MPolyAccess::narrowest && MPolyAccess::raw(p)->bits == 8;
}

inline Term term(const MPoly& p, long index) {
    const ulong* words = MPolyAccess::raw(p)->exps + words_per_term * index;
    return words_per_term == 1 ? words[0] : words[0] | Term{words[1]} << 32;
}

inline int shift(std::size_t variable) { return 56 - 8 * static_cast<int>(variable); }
inline long exponent(Term term, std::size_t variable) { return static_cast<long>(term >> shift(variable) & 0xFF); }
inline bool fits(long variable, long exponent) {
    return variable < MPolyAccess::narrowest && exponent >= 0 && exponent < 128;
}
/// variable^exponent, if that fits.
inline Term power(long variable, long exponent) { return static_cast<Term>(exponent) << shift(variable); }
/// The highest exponent of each variable.
Term degrees(const MPoly& p);
/// Divides out the lowest power of each variable, and returns their product.
Term remove_monomial(MPoly& p);

/// A polynomial that is summed on the stack, from at most `most_terms` terms with coefficients of half a word.
class Draft {
public:
    static constexpr long most_terms = 32;

    // Each is false, and spoils the draft, if a term passes those limits.
    bool add(const Number& integer, Term monomial);
    /// Adds integer * monomial * p.
    bool add(const Number& integer, Term monomial, const MPoly& p);

    MPoly finished() const;

private:
    friend std::optional<MPoly> product(const MPoly& a, const MPoly& b);
    friend std::optional<MPoly> quotient(const MPoly& a, const MPoly& b);
    void add_term(fmpz coefficient, Term monomial);
    /// For the terms of p from `first` on, whose coefficients are short. False if an exponent overflows.
    bool add_terms(fmpz integer, Term monomial, const MPoly& p, long first = 0);

    struct Entry {
        Term monomial;
        fmpz coefficient;
    };
    SmallVector<Entry, most_terms> entries_;  // Highest first. A coefficient may be zero.
    long added_ = 0;
};

// Each of these is empty if an operand or the result is not packed, or if FLINT is quicker.
std::optional<MPoly> monomial(const Number& integer, std::span<const long> exponents);
std::optional<MPoly> sum(const MPoly& a, const MPoly& b);
std::optional<MPoly> product(const MPoly& a, const MPoly& b);
/// Of polynomials that are not zero. It is zero if the division is not exact.
std::optional<MPoly> quotient(const MPoly& a, const MPoly& b);

}  // namespace antideriv::packed
