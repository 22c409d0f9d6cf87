#pragma once

#include "antideriv/context.hpp"
#include "antideriv/result.hpp"
#include "support/function_ref.hpp"

namespace antideriv {

/// Runs a public entry point within the context's budget, and turns what it throws into a status.
Result guarded(const Context& context, FunctionRef<Result()> solve);

}  // namespace antideriv
