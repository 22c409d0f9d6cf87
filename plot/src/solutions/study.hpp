#pragma once

#include "canvas/figure.hpp"
#include "sampling/track.hpp"

namespace antideriv::plot {

/// A differential problem and its answer, with numbers for the parameters.
struct Study {
    odes::Dynamics dynamics;
    Exprs solutions = {};
    bool is_series = false;
    /// Where the solutions are promised.
    Range interval = whole_line;
    /// The finite points of the conditions.
    std::vector<double> points = {};
    /// From the conditions, if they give real initial values.
    std::optional<Start> start = {};
    /// A point at which the value was asked for.
    std::optional<double> wanted = {};
    /// The titles and notes.
    Figure blank = {};

    bool has_conditions() const { return !dynamics.points.empty(); }
    bool is_first_order() const { return dynamics.states.size() == 1 && dynamics.unknowns.size() == 1; }
    /// Pictures in time look ahead.
    bool is_in_time() const { return dynamics.x.name() == "t"; }
    /// The formula of each unknown, if a solution gives them and they have values.
    std::optional<Exprs> formulas_in(const Expr& solution) const;
    /// The constants of integration in a solution.
    Exprs constants_in(const Expr& solution) const;
};

Study study_of(const OdeProblem& problem, const OdeOptions& options, const Result& result, const Context& context);

}  // namespace antideriv::plot
