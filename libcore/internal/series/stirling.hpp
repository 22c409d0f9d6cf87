#pragma once

#include "series/limit.hpp"

namespace antideriv {

/// `e` in a form for limit() and power_terms() alone, in which no gamma function has a pole or a large argument near
/// the point. Stirling's series has the given number of terms, and a bound of the rest.
Expr with_regular_gammas(const Expr& e, const Expr& x, const Expr& point, Side side, int terms, const Context& context);

}  // namespace antideriv
