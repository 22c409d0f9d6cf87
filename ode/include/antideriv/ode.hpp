#pragma once

#include <string_view>

#include "antideriv/context.hpp"
#include "antideriv/io.hpp"
#include "antideriv/result.hpp"

namespace antideriv {

/// An equation in the symbols x, y, y', y'', ..., with conditions such as y(0) = 1 and y'(0) = 2.
/// In a system, `equation` is the list of the equations and `y` the list of the unknowns.
struct OdeProblem {
    Expr equation;
    Expr x;
    Expr y;
    std::vector<Expr> conditions;
};

/// Reads an equation written with y', dy/dx or diff(y, x), and finds its two variables.
/// The equations of a system come as a list, or all but the first among the conditions.
OdeProblem parse_ode(std::string_view equation, const std::vector<std::string>& conditions = {},
                     Syntax syntax = Syntax::plain);

struct OdeOptions {
    /// Record Result::steps.
    bool steps = false;
    /// Give power series up to this order, in place of closed forms.
    std::optional<int> series = {};
    /// Enclose the value at this point in Result::decimal, also where there is no formula.
    std::optional<Expr> at = {};
    /// The significant digits of that value.
    int digits = 15;
};

/// The answer is a list of solutions, each checked in the equation and against the conditions.
/// A solution of a system is a list [x = ..., y = ...].
Result solve_ode(const OdeProblem& problem, const Context& context = {}, const OdeOptions& options = {});

}  // namespace antideriv
