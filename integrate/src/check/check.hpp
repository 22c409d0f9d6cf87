#pragma once

#include "antideriv/context.hpp"
#include "antideriv/result.hpp"

namespace antideriv {

/// How F' = f was confirmed, with x and the parameters real and of every sign that the context allows.
/// Check::none if it is false anywhere that was tried, or could not be decided.
Check check_antiderivative(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context);

}  // namespace antideriv
