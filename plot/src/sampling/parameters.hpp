#pragma once

#include <string>

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv::plot {

/// Simple numbers for the parameters, and for any that the assumptions tie to them, but not for the variables. They
/// meet the assumptions and the conditions. Of the first few such, one that `suits` is taken, and else one at which it
/// at least throws no Error. Throws an input Error if none is found.
Replacements sample_values(Exprs parameters, Operands variables, Operands conditions, const Context& context,
                           FunctionRef<bool(const Replacements&)> suits);

/// As "a = 2, b = 1/2".
std::string listed(const Replacements& values);

}  // namespace antideriv::plot
