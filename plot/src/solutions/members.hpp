#pragma once

#include "solutions/study.hpp"

// Single solutions to draw: from the answer's formulas, or by numerical steps.
namespace antideriv::plot {

/// One unknown of one solution.
struct Member {
    std::string label;
    Graph graph;
    Look look = Look::bold;
};
using Members = std::vector<Member>;

/// The explicit solutions that hold no constants.
Members single_solutions(const Study& study);
/// A few of the explicit families, for simple values of their constants.
Members family_members(const Study& study);
/// Many curves of the families of a first-order equation, be they explicit or in a parameter.
Strokes family_curves(const Study& study, const Window& window);

/// A start with its description, which is empty if the conditions give it.
struct NamedStart {
    Start start;
    std::string name;
};
/// That of the conditions. Without conditions, a few simple ones at a regular point.
std::vector<NamedStart> starts_for(const Study& study);
/// The solutions from those starts. `is_cut_short` is set if the work ran out on one.
Members stepped_solutions(const Study& study, Range range, bool& is_cut_short);

}  // namespace antideriv::plot
