#pragma once

#include <string_view>

#include "antideriv/context.hpp"
#include "antideriv/io.hpp"
#include "antideriv/result.hpp"

namespace antideriv {

/// An equation in the symbols x, y, y', y'', ..., with conditions such as y(0) = 1 and y'(0) = 2.
struct OdeProblem {
    Expr equation;
    Expr x;
    Expr y;
    std::vector<Expr> conditions;
};

/// Reads an equation written with y', dy/dx or diff(y, x), and finds its two variables.
OdeProblem parse_ode(std::string_view equation, const std::vector<std::string>& conditions = {},
                     Syntax syntax = Syntax::plain);

struct OdeOptions {
    /// Record Result::steps.
    bool steps = false;
};

/// The answer is a list of solutions, each checked in the equation and against the conditions.
Result solve_ode(const OdeProblem& problem, const Context& context = {}, const OdeOptions& options = {});

}  // namespace antideriv
