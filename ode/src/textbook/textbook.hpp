#pragma once

#include "antideriv/result.hpp"
#include "equation/system.hpp"

namespace antideriv::odes {

/// The steps by which a first course gets from the equation, as the user stated it, to this answer. None if it has no
/// method, or if a step fails its check or the time runs out.
std::vector<Step> textbook_steps(const Expr& stated, const OdeSystem& system, const Expr& answer,
                                 const Context& context);

}  // namespace antideriv::odes
