#pragma once

#include "antideriv/ode.hpp"
#include "equation/equation.hpp"

namespace antideriv::odes {

inline constexpr int max_order = 100;

[[noreturn]] inline void reject(const std::string& problem) { throw Error(Error::Cause::input, problem); }

/// The user's problem with everything moved to the left. Throws an input Error that says what is amiss.
Ode ode_of(const OdeProblem& problem);
/// The problem with the assumed equations used, and with all its cases shown as steps and absolute values.
Ode prepared(Ode ode, const Context& context);
/// The problem with absolute values for the roots of squares.
Ode with_corners(Ode ode, const Context& context);

}  // namespace antideriv::odes
