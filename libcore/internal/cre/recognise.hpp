#pragma once

#include "cre/ring.hpp"

namespace antideriv {

/// `e` in the ring, if no kernel of it other than x itself depends on x, a symbol or another kernel.
std::optional<Fraction> rational_in(Ring& ring, const Expr& e, const Expr& x);

}  // namespace antideriv
