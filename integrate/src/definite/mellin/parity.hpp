#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv::mellin {

/// f(-x), with the sign taken out of the functions that have a parity for whole orders.
Expr mirrored(const Expr& f, const Expr& x, const Context& context);

struct ParityParts {
    Expr even;
    Expr odd;
};

/// f as an even function plus an odd one, if the addition formulas give each as a sum of products.
std::optional<ParityParts> parity_parts(const Expr& f, const Expr& x, const Context& context);

/// 0, and the points about which parts of f are symmetric: the vertices of quadratics and the zeros of linear forms.
Exprs centres_of(const Expr& f, const Expr& x, const Context& context);

}  // namespace antideriv::mellin
