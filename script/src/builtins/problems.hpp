#pragma once

#include "antideriv/ode.hpp"
#include "interpreter/interpreter.hpp"

// The problems that the arguments of a solver state, as values or as text.
namespace antideriv::script {

template <class Problem>
struct Stated {
    Problem problem;
    /// The session's, with the conditions that a text sets beside the problem.
    Context context;
};

/// f, x and perhaps the limits, from the arguments of integrate().
Stated<Exprs> stated_integral(Interpreter& in, Operands arguments);
Stated<OdeProblem> stated_ode(Interpreter& in, const Expr& equation, Operands conditions);
/// The integral, the solutions or the formula that a string states.
Expr run_from_text(Interpreter& in, Operands arguments);

}  // namespace antideriv::script
