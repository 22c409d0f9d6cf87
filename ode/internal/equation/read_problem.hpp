#pragma once

#include "antideriv/ode.hpp"
#include "text/reading/problem_reader.hpp"

namespace antideriv {

/// One of the two is there.
struct StatedProblem {
    /// f and x, and for a definite integral the limits.
    Exprs integral;
    std::optional<OdeProblem> ode;
};

/// Reads a problem as the command, suites, scripts and Python all do. The reader gets the notes on how it was read.
StatedProblem read_problem(const ProblemText& given, ProblemReader& reader);
/// The same for what is known to be an ODE.
OdeProblem read_ode(const ProblemText& given, ProblemReader& reader);
/// Whether the text is an equation, or ends in a semicolon, and has a derivative.
bool states_ode(const std::string& text, Syntax syntax);

}  // namespace antideriv
