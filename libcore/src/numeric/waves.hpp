#pragma once

#include "expr/function_info.hpp"
#include "numeric/box.hpp"

namespace antideriv {

/// The circular or the hyperbolic sine and cosine of one box, from which all six ratios follow.
template <class Float>
struct BoxWaves {
    BoxOf<Float> sine;
    BoxOf<Float> cosine;

    static BoxWaves at(const BoxOf<Float>& z, bool hyperbolic);
    BoxOf<Float> operator[](Ratio ratio) const;
};

}  // namespace antideriv
