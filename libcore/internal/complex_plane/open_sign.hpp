#pragma once

#include "series/constants.hpp"

namespace antideriv {

/// Thrown by a computation that cannot go on without the sign of `u`. Its caller may try again for each sign.
struct OpenSign {
    Expr u;
};

/// -1, 0 or 1. Throws OpenSign if it is not known.
inline int known_sign(const Expr& u, const Context& context) {
    if (const auto sign = apparent_sign(u, context)) return *sign;
    throw OpenSign{u};
}

}  // namespace antideriv
