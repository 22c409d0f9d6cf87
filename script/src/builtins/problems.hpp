#pragma once

#include "antideriv/ode.hpp"
#include "interpreter/interpreter.hpp"

// The problems that the arguments of a solver state, as values or as text.
namespace antideriv::script {

/// f, x and perhaps the limits, from the arguments of integrate().
Exprs stated_integral(Interpreter& in, Operands arguments);
OdeProblem stated_ode(Interpreter& in, const Expr& equation, Operands conditions);
/// The integral, the solutions or the formula that a string states.
Expr run_from_text(Interpreter& in, Operands arguments);

}  // namespace antideriv::script
