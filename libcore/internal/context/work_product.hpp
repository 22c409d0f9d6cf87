#pragma once

#include <limits>

namespace antideriv {

/// An amount of work that is a product of sizes. It stops at half the range of long, so that more may be added.
template <class... Sizes>
constexpr long work_product(Sizes... sizes) {
    constexpr long most = std::numeric_limits<long>::max() / 2;
    const double product = (static_cast<double>(sizes) * ...);
    return product < static_cast<double>(most) ? static_cast<long>(product) : most;
}

}  // namespace antideriv
