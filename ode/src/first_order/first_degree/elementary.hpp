#pragma once

#include "equation/equation.hpp"
#include "rewriting/table.hpp"

// The shapes of the equations that are solved at sight.
namespace antideriv::odes {

/// e = of_x * of_y.
struct Separated {
    Expr of_x;
    Expr of_y;
};
std::optional<Separated> as_separable(const Slope& slope);
/// f y' + g y + h = 0.
std::optional<Bindings> as_lindep(const Slope& slope);
/// f y' + g y + h y^k = 0.
std::optional<Bindings> as_bernoulli(const Slope& slope);

}  // namespace antideriv::odes
