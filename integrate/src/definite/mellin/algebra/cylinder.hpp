#pragma once

#include "expr/tree.hpp"

namespace antideriv::mellin {

/// `e` with Bessel functions of half-integer order written out, and the others reduced by recurrence and reflection.
Expr with_few_cylinder_functions(const Expr& e);

}  // namespace antideriv::mellin
