#pragma once

#include "antideriv/ode.hpp"
#include "expr/tree.hpp"

// Solutions in floating point, for pictures. Their errors are estimated, and not bounded.
namespace antideriv::odes {

/// states[i]' = slopes[i].
struct FirstOrderForm {
    Expr x;
    Exprs states;
    Exprs slopes;
    /// Each unknown, in x and the states. The states lack the jumps that impulses cause.
    Exprs values;
};

struct Dynamics {
    Expr x;
    Exprs unknowns;
    /// Each unknown's derivatives below its order.
    Exprs states;
    /// One for each way of solving for the highest derivatives. None if that fails.
    std::vector<FirstOrderForm> flows = {};
    /// The points at which the conditions take values.
    Exprs points = {};
    /// The states at the one such point, or none if the conditions do not give them.
    Exprs initial = {};
};

/// The problem holds no parameters.
Dynamics dynamics_of(const OdeProblem& problem);

/// A solution on one step, which may go either way.
struct Stretch {
    double from;
    double to;
    /// Each state as a polynomial in the share of the way.
    std::vector<std::vector<double>> polynomials;

    double at(std::size_t state, double x) const;
};

/// Gives each step towards the target to `goes_on`, until that is false, or the solution meets a singular point or a
/// branch point, or stops being real.
void trace(const FirstOrderForm& flow, double x, std::span<const double> states, double target,
           FunctionRef<bool(Stretch)> goes_on);

}  // namespace antideriv::odes
