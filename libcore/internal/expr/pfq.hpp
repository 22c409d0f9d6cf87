#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// The hypergeometric function pFq(upper; lower; z).
inline Expr pfq(const Exprs& upper, const Exprs& lower, const Expr& z) {
    return call(Fn::hypergeometric, {list(upper), list(lower), z});
}

}  // namespace antideriv
