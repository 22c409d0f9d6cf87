#pragma once

#include <array>

#include "stage2/trigonometric/angles/angle.hpp"

namespace antideriv::trigonometric {

/// The six functions of one argument, each built when it is first needed.
class Ratios {
public:
    Ratios(const Family& family, Expr u) : family_(family), u_(std::move(u)) {}

    /// sin(u)^i cos(u)^j, in the fewest of them.
    Expr monomial(long i, long j) const;

private:
    Expr power(int sines, int cosines, long exponent) const;

    Family family_;
    Expr u_;
    mutable std::array<MaybeExpr, 6> calls_;
};

}  // namespace antideriv::trigonometric
