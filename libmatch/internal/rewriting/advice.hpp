#pragma once

#include "antideriv/rules.hpp"
#include "expr/tree.hpp"

// For evaluators, which build each node under the advice once, so that no advice is applied twice.
namespace antideriv {

bool has_advice(const Context& context);
/// The operator or function applied to operands that are already simplified. `built_in` does that without advice.
Expr advised(std::string_view head, Operands operands, const Context& context, FunctionRef<Expr()> built_in);
/// The same, over the general simplifier.
Expr advised_apply(std::string_view head, Operands operands, const Context& context);
/// `e` with other operands, which are already simplified.
Expr advised_rebuild(const Expr& e, Operands operands, const Context& context);

/// A call or a power as it is written, such as cos(%pi): only for a pattern, or for matching against one.
Expr unsimplified(std::string_view head, Operands operands);

/// The names of the advice on an operator, or on all operators if `head` is empty.
std::vector<std::string> advice_names(const Context& context, std::string_view head = {});

}  // namespace antideriv
