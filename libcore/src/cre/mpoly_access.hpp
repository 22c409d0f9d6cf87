#pragma once

// The FLINT side of MPoly, for its own source files.
#include <algorithm>
#include <bit>

#include "antideriv/error.hpp"
#include "cre/mpoly.hpp"
#include "support/flint.hpp"

#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_vec.h>
#include <flint/mpoly.h>

namespace antideriv {

struct MPolyAccess {
    static constexpr int narrowest = 8;  // Eight exponents of eight bits fill 64.
    static constexpr int widest = 1024;
    static constexpr double max_term_products = 3e7;

    [[noreturn]] static void refuse(const char* limit);
    static void require(bool within, const char* limit) {
        if (!within) refuse(limit);
    }

    static int width_for(std::size_t variables) {
        require(variables <= widest, "1,024 variables");
        return std::max(narrowest, static_cast<int>(std::bit_ceil(variables)));
    }

    static_assert(sizeof(MPoly::words_) == sizeof(fmpz_mpoly_struct));
    static_assert(offsetof(fmpz_mpoly_struct, alloc) == 2 * sizeof(slong));
    static_assert(offsetof(fmpz_mpoly_struct, length) == 3 * sizeof(slong));
    static_assert(MPOLY_MIN_BITS == 8);
    static fmpz_mpoly_struct* raw(MPoly& p) { return reinterpret_cast<fmpz_mpoly_struct*>(&p.words_); }
    static const fmpz_mpoly_struct* raw(const MPoly& p) {
        return reinterpret_cast<const fmpz_mpoly_struct*>(&p.words_);
    }
    static const fmpz_mpoly_ctx_struct* context(const MPoly& p);
    static int width(const MPoly& p) { return p.width_; }

    static MPoly zero(int width) {
        MPoly result;
        result.width_ = width;
        return result;
    }

    /// So many terms with the coefficient zero, and exponents still to be written, in the layout of another polynomial.
    static MPoly with_length(const MPoly& layout, long length);

    static MPoly widened(const MPoly& p, int width) {
        MPoly result = zero(width);
        std::vector<unsigned long> exponents(width);
        for (long i = 0; i < p.length(); ++i) {
            fmpz_mpoly_get_term_exp_ui(exponents.data(), raw(p), i, context(p));
            fmpz_mpoly_push_term_fmpz_ui(raw(result), raw(p)->coeffs + i, exponents.data(), context(result));
        }
        return result;
    }

    /// Calls operation(result, a, b, context) at the common width; empty if it returns false.
    template <class Operation>
    static std::optional<MPoly> binary(const MPoly& a, const MPoly& b, Operation operation) {
        if (a.width_ < b.width_) return binary(widened(a, b.width_), b, operation);
        if (b.width_ < a.width_) return binary(a, widened(b, a.width_), operation);
        MPoly result = zero(a.width_);
        if (!operation(raw(result), raw(a), raw(b), context(a))) return std::nullopt;
        return result;
    }

    template <class Operation>
    static MPoly total(const MPoly& a, const MPoly& b, Operation operation) {
        return *binary(a, b, [&](auto... arguments) {
            operation(arguments...);
            return true;
        });
    }

    static long limbs(const MPoly& p) {
        const fmpz* first = raw(p)->coeffs;
        const bool is_small = std::none_of(first, first + p.length(), [](fmpz c) { return COEFF_IS_MPZ(c); });
        return is_small ? 1 : 1 + std::abs(fmpz_mpoly_max_bits(raw(p))) / 64;
    }

    /// An upper bound.
    static long highest_degree(const MPoly& p) {
        constexpr long packed_bound = 127;
        if (raw(p)->bits <= 8) return packed_bound;
        const auto degrees = p.degrees();
        return *std::max_element(degrees.begin(), degrees.end());
    }
};

}  // namespace antideriv
