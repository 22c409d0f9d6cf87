#pragma once

#include "series/constants.hpp"
#include "series/limit.hpp"

namespace antideriv {

/// Thrown by a computation that cannot go on without the sign of `u`. Its caller may try again for each sign.
struct OpenSign {
    Expr u;
};

/// -1, 0 or 1. Throws OpenSign if it is not known.
int known_sign(const Expr& u, const Context& context);

/// The limit, if it is finite. Throws OpenSign if a sign would decide that.
MaybeExpr finite_limit(const Expr& e, const Expr& x, const Expr& point, Side side, const Context& context);

}  // namespace antideriv
