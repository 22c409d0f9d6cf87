#pragma once

#include "equation/system.hpp"
#include "pieces/joining.hpp"

namespace antideriv::odes {

/// Where the solution [y = ..., z = ...] holds, for the parameters of the sample. Empty unless it meets the conditions,
/// holds between their points, and agrees with Taylor steps from the start, if there is one.
std::optional<Span> span_of(const Expr& solution, const OdeSystem& system, Sample& sample, const Context& context);

}  // namespace antideriv::odes
