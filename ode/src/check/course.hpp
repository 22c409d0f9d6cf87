#pragma once

#include "check/landmarks.hpp"
#include "equation/system.hpp"
#include "numeric/taylor.hpp"

namespace antideriv::odes {

/// Where a formula stops being the solution, going one way from a point.
struct End {
    enum class Reason {
        infinity,
        singular,  ///< The solution or its equation has a singular point there.
        departs,   ///< The solution may go on, but not by this formula.
        unknown,   ///< It was followed no further.
    };
    Reason reason = Reason::unknown;
    Landmark point;
    /// Whether the end was found for the sample's parameters alone.
    bool is_vague = false;
    /// Whether a case of the equation changes further on, where the formula was not tried.
    bool is_before_a_change = false;

    bool is_final() const { return reason == Reason::infinity || reason == Reason::singular; }
};

/// The check of a particular solution along the real line, for the parameters of a sample.
///
/// Between two breaks the formula and its equation are analytic, so one point confirms it there. At a break it must be
/// continuous as the equation demands, and agree with Taylor steps across it.
///
/// Empty if it fails right beside the start. With initial values it must tend to them. Without, it must hold on the
/// other side of the start, and is followed from there.
std::optional<End> follow(const Expr& solution, const Ode& ode, const InitialValues& start, int direction,
                          Sample& sample, const Context& context);

/// `e` with each case replaced by the one that holds where the variables have these values. What must keep its sign
/// for that is appended to `edges`.
Expr in_cell(const Expr& e, const std::vector<std::pair<Expr, Ball>>& point, Sample& sample, Exprs& edges);

/// The equation as a system for y, y', ..., if it can be evaluated at the sample.
std::optional<System> as_system(const Ode& ode, const Sample& sample);
/// Likewise for the states of several equations.
std::optional<System> as_system(const OdeSystem& equations, const Sample& sample);

}  // namespace antideriv::odes
