#pragma once

#include <optional>
#include <string>
#include <vector>

#include "antideriv/expr.hpp"

namespace antideriv {

/// A release may add a status.
enum class Status {
    solved,
    nonelementary,  ///< Proved to have no elementary integral, and none in special functions was found.
    divergent,
    unsolved,
    timeout,
    limit,  ///< A size or memory limit was reached, or the call was cancelled.
    error,
};

/// How an answer was confirmed.
enum class Check {
    none,
    exact,    ///< The difference reduced to zero.
    numeric,  ///< Ball arithmetic at sample points.
};

/// One method as it was used on one problem or subproblem.
struct Step {
    int depth = 0;
    std::string method;
    std::string detail;  ///< For example, the substitution.
    Expr problem;
    Expr variable;
    Expr result;
    /// In a textbook derivation: what was chosen, as equations such as u = x^2.
    std::vector<Expr> choices = {};
    /// In a textbook derivation: the whole problem as it stands after this step.
    std::optional<Expr> state = {};
};

/// The outcome of integrate() or solve_ode().
struct Result {
    Status status = Status::unsolved;
    /// Present only when solved. For an ODE, a list of solutions.
    std::optional<Expr> answer;
    Check check = Check::none;
    /// Parameter values that the answer excludes, such as n + 1 != 0.
    std::vector<Expr> conditions;
    std::string method;
    /// Why there is no answer.
    std::string message;
    /// When only some terms were integrated: their integral plus the unevaluated rest.
    std::optional<Expr> partial;
    /// The decimal value of a definite integral with numeric data.
    std::string decimal;
    /// Filled only on request.
    std::vector<Step> steps;
    /// Candidate answers that failed the check and were discarded.
    int dropped = 0;
    /// The list [low, high]: a particular solution of an ODE holds on that open interval, and perhaps beyond it.
    std::optional<Expr> interval;
    /// Caveats of the answer, such as that it may jump.
    std::vector<std::string> notes;
};

const char* to_string(Status status);
const char* to_string(Check check);

}  // namespace antideriv
