#pragma once

#include "expr/tree.hpp"

namespace antideriv::odes {

/// Whether interval arithmetic shows that the real function u of x alone has no zero from `start` to infinity in the
/// direction 1 or -1.
bool keeps_sign_beyond(const Expr& u, const Expr& x, double start, int direction);
/// Whether it shows that u is real and bounded for all real values of its symbols.
bool is_bounded_everywhere(const Expr& u);

}  // namespace antideriv::odes
