#pragma once

#include <optional>

#include "antideriv/context.hpp"

namespace antideriv {

/// True if e may be zero on a whole cell, as log(x^2) - 2*log(x) is for x > 0, and false if it is shown to be so on
/// none. Empty if cells may have been missed, or e has no value in one.
std::optional<bool> vanishes_on_a_cell(const Expr& e, const Context& context = {});

}  // namespace antideriv
