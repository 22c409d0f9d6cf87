#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// The derivative of a call in one of its arguments: the registry's rule, or else an Fn::derivative.
Expr partial_derivative(const Expr& call, std::size_t index);

/// Whether a call is differentiated by the chain rule over its operands, as all are that bind no variable.
bool obeys_chain_rule(const Expr& call, const Expr& x);

}  // namespace antideriv
