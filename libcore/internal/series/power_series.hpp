#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

struct PowerTerm {
    Number exponent;
    /// It may hold log(t).
    Expr coefficient;
};

/// The terms of `e` up to t^order as t tends to 0 from above, lowest first; empty if they are not found. As with
/// limit(), the parameters are generic and the result needs confirming.
std::optional<std::vector<PowerTerm>> power_terms(const Expr& e, const Expr& t, int order, const Context& context);

}  // namespace antideriv
