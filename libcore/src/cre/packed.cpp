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

constexpr long most_products = 32;

/// Whether `most_products` products of such coefficients add up within a small fmpz.
bool has_short_coefficients(const MPoly& p) {
    constexpr fmpz bound = fmpz{1} << (FLINT_BITS / 2 - 4);
    return std::all_of(coefficients_of(p), coefficients_of(p) + p.length(),
                       [](fmpz c) { return c > -bound && c < bound; });
}

}  // namespace

Term degrees(const MPoly& p) {
    Term highest = 0;
    for (long i = 0; i < p.length(); ++i) {
        const Term no_lower = ((term(p, i) | overflow) - highest) & overflow;  // The top bit of each such byte.
        const Term mask = no_lower - (no_lower >> 7);
        highest = (term(p, i) & mask) | (highest & ~mask);
    }
    return highest;
}

std::optional<MPoly> monomial(const Number& integer, std::span<const long> exponents) {
    if (exponents.size() > MPolyAccess::narrowest) return std::nullopt;
    Term word = 0;
    for (std::size_t v = 0; v < exponents.size(); ++v) {
        if (exponents[v] >= 128) return std::nullopt;
        word |= static_cast<Term>(exponents[v]) << shift(v);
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
    if (std::int64_t{a.length()} * b.length() > most_products || !has_short_coefficients(a) ||
        !has_short_coefficients(b))
        return std::nullopt;
    if (((degrees(a) + degrees(b)) & overflow) != 0) return std::nullopt;
    checkpoint(3 + a.length() * b.length() / 4);

    struct Product {
        Term exponents;
        fmpz coefficient;
    };
    SmallVector<Product, most_products> products;
    for (long i = 0; i < a.length(); ++i) {
        for (long j = 0; j < b.length(); ++j) {
            products.push_back({term(a, i) + term(b, j), coefficients_of(a)[i] * coefficients_of(b)[j]});
            for (Product* p = &products.back(); p != products.begin() && p[-1].exponents < p->exponents; --p)
                std::swap(*p, p[-1]);
        }
    }
    MPoly result = MPolyAccess::with_length(a, std::ssize(products));
    long length = 0;
    for (const Product* p = products.begin(); p != products.end();) {
        const Term exponents = p->exponents;
        fmpz& c = coefficients_of(result)[length];
        for (; p != products.end() && p->exponents == exponents; ++p) c += p->coefficient;
        if (c != 0) set_term(result, length++, exponents);
    }
    MPolyAccess::raw(result)->length = length;
    return result;
}

}  // namespace antideriv::packed
