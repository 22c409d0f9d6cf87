#pragma once

#include "expr/function_info.hpp"

namespace antideriv {

/// One of the six circular or hyperbolic functions, from the cosine and the sine in any field.
template <class Field>
Field ratio_from(Ratio ratio, const Field& cosine, const Field& sine) {
    switch (ratio) {
        case Ratio::sine: return sine;
        case Ratio::cosine: return cosine;
        case Ratio::tangent: return sine / cosine;
        case Ratio::cotangent: return cosine / sine;
        case Ratio::secant: return 1 / cosine;
        case Ratio::cosecant: break;
    }
    return 1 / sine;
}

}  // namespace antideriv
