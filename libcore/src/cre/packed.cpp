#include "cre/packed.hpp"

#include "context/budget.hpp"

namespace antideriv::packed {
namespace {

const fmpz* coefficients_of(const MPoly& p) { return MPolyAccess::raw(p)->coeffs; }
fmpz* coefficients_of(MPoly& p) { return MPolyAccess::raw(p)->coeffs; }

void set_term(MPoly& p, long index, Term exponents) {
    ulong* words = MPolyAccess::raw(p)->exps + words_per_term * index;
    for (int i = 0; i < words_per_term; ++i) words[i] = static_cast<ulong>(exponents >> (FLINT_BITS * i));
}

/// The higher exponent of each variable.
Term higher(Term a, Term b) {
    const Term no_lower = ((a | overflow) - b) & overflow;  // The top bit of each such byte of a.
    const Term mask = no_lower - (no_lower >> 7);
    return (a & mask) | (b & ~mask);
}

/// The product with one term keeps the order.
std::optional<MPoly> times_term(const MPoly& p, const MPoly& factor) {
    MPoly result = MPolyAccess::with_length(p, p.length());
    Term all = 0;
    for (long i = 0; i < p.length(); ++i) {
        const Term exponents = term(p, i) + term(factor, 0);
        set_term(result, i, exponents);
        all |= exponents;
        fmpz_mul(coefficients_of(result) + i, coefficients_of(p) + i, coefficients_of(factor));
    }
    checkpoint(2 + p.length() * MPolyAccess::limbs(result) / 4);
    if ((all & overflow) != 0) return std::nullopt;
    return result;
}

/// Whether Draft::most_terms products of such coefficients add up within a small fmpz.
bool is_short(fmpz c) {
    constexpr fmpz bound = fmpz{1} << (FLINT_BITS / 2 - 4);
    return c > -bound && c < bound;
}

bool is_short(const MPoly& p) {
    return holds(p) && p.length() <= Draft::most_terms &&
           std::all_of(coefficients_of(p), coefficients_of(p) + p.length(), [](fmpz c) { return is_short(c); });
}

}  // namespace

void Draft::add_term(fmpz coefficient, Term monomial) {
    std::size_t place = entries_.size();
    while (place > 0 && entries_[place - 1].monomial < monomial) --place;
    if (place > 0 && entries_[place - 1].monomial == monomial) {
        entries_[place - 1].coefficient += coefficient;
        return;
    }
    entries_.push_back({monomial, coefficient});
    for (std::size_t i = entries_.size() - 1; i > place; --i) std::swap(entries_[i], entries_[i - 1]);
}

bool Draft::add_terms(fmpz integer, Term monomial, const MPoly& p, long first) {
    for (long i = first; i < p.length(); ++i) {
        if (((monomial + term(p, i)) & overflow) != 0) return false;
        add_term(integer * coefficients_of(p)[i], monomial + term(p, i));
    }
    return true;
}

bool Draft::add(const Number& integer, Term monomial) {
    if (++added_ > most_terms || !is_short(*fmpq_numref(raw(integer)))) return false;
    add_term(*fmpq_numref(raw(integer)), monomial);
    return true;
}

bool Draft::add(const Number& integer, Term monomial, const MPoly& p) {
    added_ += p.length();
    const fmpz c = *fmpq_numref(raw(integer));
    return added_ <= most_terms && is_short(c) && is_short(p) && add_terms(c, monomial, p);
}

MPoly Draft::finished() const {
    checkpoint(2 + std::ssize(entries_) / 4);
    MPoly result = MPolyAccess::with_length(MPoly(), std::ssize(entries_));
    long length = 0;
    for (const auto& [monomial, coefficient] : entries_) {
        if (coefficient == 0) continue;
        coefficients_of(result)[length] = coefficient;
        set_term(result, length++, monomial);
    }
    MPolyAccess::raw(result)->length = length;
    return result;
}

Term degrees(const MPoly& p) {
    Term highest = 0;
    for (long i = 0; i < p.length(); ++i) highest = higher(highest, term(p, i));
    return highest;
}

Term remove_monomial(MPoly& p) {
    Term lowest = term(p, p.length() - 1);
    for (long i = 0; i < p.length() && lowest != 0; ++i) lowest += term(p, i) - higher(lowest, term(p, i));
    for (long i = 0; i < p.length() && lowest != 0; ++i) set_term(p, i, term(p, i) - lowest);
    return lowest;
}

std::optional<MPoly> monomial(const Number& integer, std::span<const long> exponents) {
    Term word = 0;
    for (long v = 0; v < std::ssize(exponents); ++v) {
        if (!fits(v, exponents[v])) return std::nullopt;
        word |= power(v, exponents[v]);
    }
    MPoly result = MPolyAccess::with_length(MPoly(), 1);
    set_term(result, 0, word);
    copy_integer(coefficients_of(result), fmpq_numref(raw(integer)));
    return result;
}

std::optional<MPoly> sum(const MPoly& a, const MPoly& b) {
    if (!holds(a) || !holds(b)) return std::nullopt;
    MPoly result = MPolyAccess::with_length(a, a.length() + b.length());
    long length = 0;
    for (long i = 0, j = 0; i < a.length() || j < b.length();) {
        const bool takes_a = i < a.length() && (j == b.length() || term(a, i) >= term(b, j));
        const bool takes_b = j < b.length() && (i == a.length() || term(b, j) >= term(a, i));
        set_term(result, length, takes_a ? term(a, i) : term(b, j));
        fmpz* c = coefficients_of(result) + length;
        if (takes_a && takes_b) {
            fmpz_add(c, coefficients_of(a) + i++, coefficients_of(b) + j++);
        } else {
            copy_integer(c, takes_a ? coefficients_of(a) + i++ : coefficients_of(b) + j++);
        }
        length += *c != 0 ? 1 : 0;
    }
    MPolyAccess::raw(result)->length = length;
    return result;
}

std::optional<MPoly> product(const MPoly& a, const MPoly& b) {
    if (!holds(a) || !holds(b)) return std::nullopt;
    if (a.length() == 1 || b.length() == 1) return a.length() == 1 ? times_term(b, a) : times_term(a, b);
    if (!is_short(a) || !is_short(b) || a.length() * b.length() > Draft::most_terms) return std::nullopt;
    checkpoint(1 + a.length() * b.length() / 8);
    Draft result;
    for (long i = 0; i < a.length(); ++i) {
        if (!result.add_terms(coefficients_of(a)[i], term(a, i), b)) return std::nullopt;
    }
    return result.finished();
}

std::optional<MPoly> quotient(const MPoly& a, const MPoly& b) {
    if (!is_short(a) || !is_short(b)) return std::nullopt;
    Draft rest;
    rest.add_terms(1, 0, a);
    Draft result;
    const fmpz leading = coefficients_of(b)[0];
    // Each step cancels the highest term that is left, and changes only lower ones.
    for (std::size_t next = 0; next < rest.entries_.size(); ++next) {
        const auto [monomial, coefficient] = rest.entries_[next];
        if (coefficient == 0) continue;
        checkpoint(1 + b.length() / 8);
        const Term step = monomial - term(b, 0);
        const fmpz multiple = coefficient / leading;
        if ((step & overflow) != 0 || multiple * leading != coefficient) return MPoly();
        if (!is_short(multiple) || std::ssize(result.entries_) + 1 == Draft::most_terms) return std::nullopt;
        result.add_term(multiple, step);
        // In an exact division, no product of terms passes the degrees of a.
        if (!rest.add_terms(-multiple, step, b, 1)) return MPoly();
    }
    return result.finished();
}

}  // namespace antideriv::packed
