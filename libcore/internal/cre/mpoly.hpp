#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "antideriv/number.hpp"

namespace antideriv {

/// A polynomial over the integers in numbered variables, on FLINT's fmpz_mpoly.
/// Terms are in lexicographic order with variable 0 highest. Sizes are checked before each FLINT call.
class MPoly {
public:
    MPoly();
    explicit MPoly(const Number& integer);
    /// integer * product of variable[i]^exponents[i].
    static MPoly monomial(const Number& integer, std::span<const long> exponents);
    static MPoly variable(int index);
    MPoly(const MPoly& other);
    MPoly(MPoly&& other) noexcept;
    MPoly& operator=(MPoly other) noexcept;
    ~MPoly() {
        if (words_[2] != 0) clear();
    }

    bool is_zero() const { return length() == 0; }
    bool is_constant() const;
    long length() const { return static_cast<long>(words_[3]); }
    Number coefficient(long term) const;
    /// The exponents of one term. Variables past the end have exponent zero.
    std::vector<long> exponents(long term) const;
    long degree(int variable) const;
    /// The degree in each variable, likewise.
    std::vector<long> degrees() const;
    /// The non-zero coefficients as a polynomial in one variable, with their exponents, highest first.
    std::vector<std::pair<long, MPoly>> coefficients(int variable) const;

    /// Divides out the signed integer content, so that the leading coefficient is positive, and returns it.
    Number remove_content();
    /// Divides out the largest monomial that divides every term, and returns its exponents.
    std::vector<long> remove_monomial();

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

    detail::Word words_[5];  // An fmpz_mpoly_struct.
    int width_;              // The variables of its FLINT context; the narrower operand is widened on demand.
};

}  // namespace antideriv
