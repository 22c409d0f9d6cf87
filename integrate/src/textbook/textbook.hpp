#pragma once

#include "antideriv/integrate.hpp"
#include "expr/tree.hpp"

namespace antideriv::textbook {

/// guarded(context, solve), for the problem {f, x} or {f, x, low, high}. If steps are wanted, a textbook derivation
/// takes the place of the engines' steps where one is found. Nothing else in the result changes. An integral that
/// an engine asks for on the way gets none.
Result explained(std::initializer_list<Expr> problem, const IntegrateOptions& options, const Context& context,
                 FunctionRef<Result()> solve);

}  // namespace antideriv::textbook
