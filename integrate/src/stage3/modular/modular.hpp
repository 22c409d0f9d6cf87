#pragma once

#include <cstdint>

#include "cre/polynomial.hpp"

namespace antideriv {

/// A polynomial in one variable modulo a prime, on FLINT's nmod_poly.
class ModularPolynomial {
public:
    ModularPolynomial(std::uint64_t prime, std::span<const std::uint64_t> coefficients);
    ModularPolynomial(const ModularPolynomial& other);
    ModularPolynomial& operator=(ModularPolynomial other) noexcept;
    ~ModularPolynomial();

    long degree() const;
    ModularPolynomial pow(long exponent) const;
    friend ModularPolynomial operator+(const ModularPolynomial& a, const ModularPolynomial& b);
    friend ModularPolynomial operator-(const ModularPolynomial& a, const ModularPolynomial& b);
    friend ModularPolynomial operator*(const ModularPolynomial& a, const ModularPolynomial& b);
    friend ModularPolynomial operator/(const ModularPolynomial& a, const ModularPolynomial& b);
    friend ModularPolynomial operator%(const ModularPolynomial& a, const ModularPolynomial& b);

private:
    friend struct ModularAccess;
    /// Zero, modulo the same prime.
    ModularPolynomial blank() const;
    detail::Word words_[6];  // An nmod_poly_struct.
};

/// A homomorphism from a ring to the integers modulo a prime: symbols get arbitrary values, and roots get roots.
class ModularImage {
public:
    /// Empty if no prime that was tried has all the ring's roots.
    static std::optional<ModularImage> of(Ring& ring);
    /// Throws an undefined-value Error if a denominator goes to zero.
    ModularPolynomial operator()(const Polynomial& p) const;
    std::uint64_t prime() const { return prime_; }
    /// The image of integer * the product of kernel[k]^exponents[k].
    std::uint64_t value(const Number& integer, std::span<const long> exponents) const;
    /// Throws an undefined-value Error at zero.
    std::uint64_t inverse(std::uint64_t value) const;

private:
    std::uint64_t value(const MPoly& p) const;
    std::uint64_t value(const Fraction& f) const;

    std::uint64_t prime_ = 0;
    std::vector<std::uint64_t> kernels_;
};

}  // namespace antideriv
