#pragma once

#include "cre/mpoly.hpp"

namespace antideriv {

[[noreturn]] void refuse_degree();

inline int checked_exponent(std::int64_t exponent) {
    constexpr std::int64_t largest = 1L << 30;
    if (exponent > largest || exponent < -largest) refuse_degree();
    return static_cast<int>(exponent);
}

/// Whether a polynomial with the degrees `part` could divide one with the degrees `whole`.
inline bool fits_within(const Degrees& part, const Degrees& whole) {
    for (std::size_t i = 0; i < part.size(); ++i) {
        if (part[i] > (i < whole.size() ? whole[i] : 0)) return false;
    }
    return true;
}

}  // namespace antideriv
