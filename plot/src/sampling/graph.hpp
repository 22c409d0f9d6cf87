#pragma once

#include <functional>

#include "canvas/geometry.hpp"
#include "sampling/landmarks.hpp"

namespace antideriv::plot {

/// A real function of one variable.
struct Graph {
    /// NaN where it has no value.
    std::function<double(double)> at;
    Landmarks landmarks = {};
    Range domain = whole_line;
};

/// It has gaps where `e` is not real.
Graph graph_of(const Expr& e, const Expr& x);

Strokes strokes_of(const Graph& graph, const Window& window);

/// The least range that holds the points of `range` where the graph has values, as far as samples show.
Range support_of(const Graph& graph, Range range);

enum class Ends { may_be_cut, shown };
/// The heights that are worth showing: most of the values and every finite peak, but only the foot of a pole.
/// Empty if there are no values.
Range heights_of(const Graph& graph, Range range, Ends ends = Ends::may_be_cut);

/// A range for an axis that shows these heights, and zero too if it is near.
Range axis_for(Range heights);

}  // namespace antideriv::plot
