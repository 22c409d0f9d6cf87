#pragma once

#include "antideriv/integrate.hpp"
#include "expr/tree.hpp"

namespace antideriv {

inline Expr present(const Expr& antiderivative, const Expr&, const Expr&, const Context&, const IntegrateOptions&) {
    return antiderivative;
}
inline Exprs excluded_values(const Expr&, const Expr&, const Expr&, const Context&) { return {}; }

}  // namespace antideriv
