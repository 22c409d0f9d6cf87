#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "antideriv/number.hpp"
#include "support/small_vector.hpp"

namespace antideriv {

/// A number for each variable. Those past the end are zero.
using Degrees = SmallVector<long, 8>;

/// A polynomial over the integers in numbered variables, on FLINT's fmpz_mpoly.
/// Terms are in lexicographic order with variable 0 highest. Sizes are checked before each FLINT call.
class MPoly {
public:
    MPoly() = default;
    explicit MPoly(const Number& integer);
    /// integer * product of variable[i]^exponents[i].
    static MPoly monomial(const Number& integer, std::span<const long> exponents);
    static MPoly variable(int index);
    MPoly(const MPoly& other);
    MPoly(MPoly&& other) noexcept
        : words_(std::exchange(other.words_, {})),
          width_(other.width_),
          is_one_block_(std::exchange(other.is_one_block_, false)) {}
    MPoly& operator=(MPoly other) noexcept {
        std::swap(words_, other.words_);
        std::swap(width_, other.width_);
        std::swap(is_one_block_, other.is_one_block_);
        return *this;
    }
    ~MPoly() {
        if (words_.capacity != 0) clear();
    }

    bool is_zero() const { return length() == 0; }
    bool is_constant() const;
    long length() const { return static_cast<long>(words_.length); }
    Number coefficient(long term) const;
    Degrees exponents(long term) const;
    long degree(int variable) const;
    Degrees degrees() const;
    /// The non-zero coefficients as a polynomial in one variable, with their exponents, highest first.
    std::vector<std::pair<long, MPoly>> coefficients(int variable) const;

    /// Divides out the signed integer content, so that the leading coefficient is positive, and returns it.
    Number remove_content();
    /// Divides out the largest monomial that divides every term, and returns its exponents.
    Degrees remove_monomial();

    MPoly operator-() const;
    friend MPoly operator+(const MPoly& a, const MPoly& b);
    friend MPoly operator-(const MPoly& a, const MPoly& b);
    friend MPoly operator*(const MPoly& a, const MPoly& b);
    friend bool operator==(const MPoly& a, const MPoly& b);
    MPoly pow(long exponent) const;
    MPoly derivative(int variable) const;
    /// The exact quotient, if there is one.
    std::optional<MPoly> divided_by(const MPoly& divisor) const;
    friend MPoly gcd(const MPoly& a, const MPoly& b);
    friend MPoly resultant(const MPoly& a, const MPoly& b, int variable);

    /// Irreducible factors with multiplicities, each primitive with a positive leading coefficient.
    /// The integer content is left out.
    std::vector<std::pair<MPoly, long>> factors() const;
    /// Likewise for square-free factors.
    std::vector<std::pair<MPoly, long>> square_free_factors() const;

private:
    friend struct MPolyAccess;
    void clear();

    /// An fmpz_mpoly_struct.
    struct Words {
        void* coefficients = nullptr;
        void* exponents = nullptr;
        detail::Word capacity = 0;
        detail::Word length = 0;
        detail::Word exponent_bits = 8;
    };
    Words words_;
    int width_ = 8;              // The variables of its FLINT context; the narrower operand is widened on demand.
    bool is_one_block_ = false;  // Whether we allocated the terms. Then FLINT may read them, but never resize them.
};

}  // namespace antideriv
