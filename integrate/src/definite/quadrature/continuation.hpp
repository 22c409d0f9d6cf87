#pragma once

#include "expr/tree.hpp"
#include "numeric/ball.hpp"

namespace antideriv {

/// A formula that continues a function from the real line into the complex plane. It is analytic on any connected set
/// on which it is finite and no guard touches the negative real axis, and equals the function at its real points.
struct Continuation {
    Expr formula;
    Exprs guards;

    /// Whether a guard fails everywhere, as for a function whose cuts are not known.
    bool is_void() const { return is_among(guards, -1); }
};

/// The branches and the cases are those that hold at the real point `inside`.
Continuation continuation_of(const Expr& f, const Expr& x, const Ball& inside, long precision);

}  // namespace antideriv
