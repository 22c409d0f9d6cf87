#pragma once

#include "equation/system.hpp"

namespace antideriv::odes {

/// A problem whose unknowns are those of another less their jumps, so that it has steps where that has impulses.
struct Smoothed {
    OdeSystem system;
    /// For each unknown, a sum of steps times polynomials.
    Exprs jumps;
    /// That the impulses lie between the two points of a boundary problem, where that was not known.
    Exprs conditions = {};
    /// The assumptions, with those.
    Context context = {};
    /// Whether an impulse acts at the point of a condition.
    bool touches_a_condition = false;

    /// The solution of the first problem.
    Expr restored(const Expr& solution) const;
};

/// Empty unless the equations are linear in the impulses, each of which has a linear argument and a factor that is
/// free of the unknowns, and jumps below the orders account for them all.
///
/// A condition at an impulse holds outside it: after it at the last of several points, and else before it.
std::optional<Smoothed> without_impulses(const OdeSystem& system, const Context& context);

}  // namespace antideriv::odes
