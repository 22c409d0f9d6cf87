#pragma once

#include <vector>

namespace antideriv {

/// Whether a polynomial with the degrees `part` could divide one with the degrees `whole`.
inline bool fits_within(const std::vector<long>& part, const std::vector<long>& whole) {
    for (std::size_t i = 0; i < part.size(); ++i) {
        if (part[i] > (i < whole.size() ? whole[i] : 0)) return false;
    }
    return true;
}

}  // namespace antideriv
