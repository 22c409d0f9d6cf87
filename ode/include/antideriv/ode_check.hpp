#pragma once

#include "antideriv/check.hpp"
#include "antideriv/ode.hpp"

namespace antideriv {

/// Whether `answer` satisfies the equation and the conditions. It is a formula for y, an equation such as y = C*x or
/// x^2 + y^2 = C, or for a system a list [x = ..., y = ...]. Of a list of solutions, each must.
CheckResult check_solution(const Expr& answer, const OdeProblem& problem, const Context& context = {});

}  // namespace antideriv
