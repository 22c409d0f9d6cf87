#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// Points that cost nothing to find, since they ignore the cells: the variable from small to huge, and every symbol of
// both signs. They refute early, and they confirm an identity that has no branches.
namespace antideriv::spread {

constexpr int count = 14;
/// From this point on the variable is so large that many functions overflow.
constexpr int first_extreme = 12;

/// Values for the symbols, of which the variable is the first. Empty if none were found that meet the assumptions.
std::optional<std::vector<double>> point(int index, Operands symbols, const Context& context);

}  // namespace antideriv::spread
