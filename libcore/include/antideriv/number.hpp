#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace antideriv {

namespace detail {
/// FLINT's machine word, which is as wide as a pointer.
using Word = std::conditional_t<sizeof(long) == sizeof(void*), long, long long>;
}  // namespace detail

/// An exact rational number of any size, in lowest terms.
class Number {
public:
    Number() = default;
    Number(long value) : numerator_(value) {
        if (value > largest_small || value < -largest_small) promote(value);
    }
    Number(int value) : Number(static_cast<long>(value)) {}
    Number(double) = delete;
    Number(long numerator, long denominator);
    /// Reads "12", "-3/4" or "1.5e-3" exactly.
    static Number parse(std::string_view text);

    Number(const Number& other) : numerator_(other.numerator_), denominator_(other.denominator_) {
        if (is_big()) copy_big(other);
    }
    Number(Number&& other) noexcept
        : numerator_(std::exchange(other.numerator_, 0)), denominator_(std::exchange(other.denominator_, 1)) {}
    Number& operator=(Number other) noexcept {
        std::swap(numerator_, other.numerator_);
        std::swap(denominator_, other.denominator_);
        return *this;
    }
    ~Number() {
        if (is_big()) free_big();
    }

    bool is_zero() const { return numerator_ == 0; }
    bool is_one() const { return numerator_ == 1 && denominator_ == 1; }
    bool is_integer() const { return denominator_ == 1; }
    int sign() const { return is_big() ? big_sign() : (numerator_ > 0) - (numerator_ < 0); }
    /// The value, if it is an integer that fits an int.
    std::optional<int> to_int() const {
        if (largest_small < INT32_MAX && is_big()) return big_to_int();
        if (denominator_ != 1 || numerator_ > INT32_MAX || numerator_ < -INT32_MAX) return std::nullopt;
        return static_cast<int>(numerator_);
    }
    double to_double() const;
    std::string to_string() const;
    /// The bit length of the longer of numerator and denominator.
    long bits() const;
    std::uint64_t hash() const;

    Number numerator() const;
    Number denominator() const;
    Number floor() const;
    Number abs() const { return sign() < 0 ? -*this : *this; }
    Number pow(long exponent) const;
    /// The non-negative rational n-th root, if there is one.
    std::optional<Number> root(long n) const;

    Number operator-() const;
    friend Number operator+(const Number& a, const Number& b);
    friend Number operator-(const Number& a, const Number& b);
    friend Number operator*(const Number& a, const Number& b);
    friend Number operator/(const Number& a, const Number& b);
    Number& operator+=(const Number& b) { return *this = *this + b; }
    Number& operator-=(const Number& b) { return *this = *this - b; }
    Number& operator*=(const Number& b) { return *this = *this * b; }
    Number& operator/=(const Number& b) { return *this = *this / b; }
    friend bool operator==(const Number& a, const Number& b) {
        return a.is_big() ? std::is_eq(a <=> b) : a.numerator_ == b.numerator_ && a.denominator_ == b.denominator_;
    }
    friend std::strong_ordering operator<=>(const Number& a, const Number& b);

private:
    // A word above this limit stands for a heap integer.
    static constexpr detail::Word largest_small = (detail::Word{1} << (8 * sizeof(detail::Word) - 2)) - 1;
    bool is_big() const { return numerator_ > largest_small || denominator_ > largest_small; }
    void promote(long value);
    void copy_big(const Number& other);
    void free_big();
    int big_sign() const;
    std::optional<int> big_to_int() const;
    friend struct ShortFraction;

    detail::Word numerator_ = 0;
    detail::Word denominator_ = 1;
};

/// The largest rational of which both are integer multiples: gcd(1/2, 1/3) is 1/6.
Number gcd(const Number& a, const Number& b);
/// The smallest positive rational that is an integer multiple of both.
Number lcm(const Number& a, const Number& b);

}  // namespace antideriv
