#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// Whether Risch's algorithm proves, within the given work, that f has no elementary integral.
/// False for any f outside the decided class.
bool is_proved_nonelementary(const Expr& f, const Expr& x, long work);

}  // namespace antideriv
