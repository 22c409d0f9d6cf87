#pragma once

#include "antideriv/context.hpp"
#include "antideriv/result.hpp"
#include "expr/tree.hpp"

namespace antideriv::textbook {

/// guarded(context, solve), for the problem {f, x} or {f, x, low, high}. If steps are wanted, a textbook derivation
/// takes the place of the engines' steps where one is found. Nothing else in the result changes. An integral that
/// an engine asks for on the way gets none.
Result explained(std::initializer_list<Expr> problem, bool wants_steps, const Context& context,
                 FunctionRef<Result()> solve);

}  // namespace antideriv::textbook
