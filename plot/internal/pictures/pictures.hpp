#pragma once

#include "antideriv/integrate.hpp"
#include "antideriv/ode.hpp"
#include "canvas/range.hpp"

// Pictures of problems and their results, as SVG. Each has the context's time anew.
// One that cannot be drawn throws an Error that says why.
namespace antideriv::plot {

/// Throws an input Error unless the ends are real numbers, and rise.
Range range_between(const Expr& low, const Expr& high);

/// `problem` is f and x, for the integrand with its antiderivative, and then perhaps the limits, for the area.
std::string integral_picture(std::span<const Expr> problem, const IntegrateOptions& options, const Result& result,
                             const View& view, const Context& context);

/// A direction field, a phase portrait or curves of solutions, whichever suits the problem.
std::string ode_picture(const OdeProblem& problem, const OdeOptions& options, const Result& result, const View& view,
                        const Context& context);

}  // namespace antideriv::plot
