#pragma once

#include "antideriv/number.hpp"

namespace antideriv {

/// A complex ball that encloses a value. numeric/arb.hpp gives raw access for calls into Arb.
class Ball {
public:
    Ball() = default;
    Ball(const Number& value, long precision);
    /// The exact value of the doubles.
    explicit Ball(double real, double imaginary = 0);
    Ball(const Ball& other);
    Ball(Ball&& other) noexcept { std::swap(words_, other.words_); }
    Ball& operator=(Ball other) noexcept {
        std::swap(words_, other.words_);
        return *this;
    }
    ~Ball();

    bool is_finite() const;
    bool contains_zero() const;
    /// Whether the imaginary part is exactly zero.
    bool is_real() const;
    bool overlaps(const Ball& other) const;
    /// The correct leading bits, relative to the magnitude.
    long accurate_bits() const;
    /// The midpoint.
    double real() const;
    double imaginary() const;
    /// An upper bound of the absolute value.
    double magnitude() const;

private:
    long words_[12] = {};  // All zero is Arb's exact zero.
};

Ball difference(const Ball& a, const Ball& b, long precision);
/// The real part of the midpoint, exactly.
Number midpoint(const Ball& value);

}  // namespace antideriv
