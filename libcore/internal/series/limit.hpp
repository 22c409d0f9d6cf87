#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

enum class Side { left = -1, right = 1 };

struct Limit {
    enum class Outcome { finite, infinite, oscillating, unknown };

    Outcome outcome = Outcome::unknown;
    /// The limit if it is finite. If it is unknown, an expression whose sign was needed, or else zero.
    Expr value;

    bool is_finite() const { return outcome == Outcome::finite; }
    bool diverges() const { return outcome == Outcome::infinite || outcome == Outcome::oscillating; }
};

/// The limit of `e` as the real x approaches `point` from one side, for generic parameters: series/provisos.hpp tells
/// which values are left out. At an infinite point the side is ignored. Zeros are recognised numerically and only a few
/// terms decide the side of a branch cut, so confirm the result before relying on it.
Limit limit(const Expr& e, const Expr& x, const Expr& point, Side side, const Context& context);

/// 1 for constants::infinity(), -1 for its negative, and otherwise 0.
int infinite_sign(const Expr& point);

}  // namespace antideriv
