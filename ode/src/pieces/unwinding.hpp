#pragma once

#include "antideriv/context.hpp"
#include "check/sample.hpp"

namespace antideriv::odes {

/// Unchecked forms that equal `value` near the start, and lack the jumps that inverse tangents of tangents make.
Exprs unwound_forms(const Expr& value, const Expr& x, const Expr& start, Sample& sample, const Context& context);

}  // namespace antideriv::odes
