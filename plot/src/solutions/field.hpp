#pragma once

#include "solutions/study.hpp"

// The direction field of a first-order equation. One of higher degree has several directions at a point.
namespace antideriv::plot {

/// What the slopes do along the x-axis, or along the y-axis.
Landmarks landmarks_along_x(const Study& study);
Landmarks landmarks_along_y(const Study& study);
/// A range of y in which the field has something to show.
Range field_heights(const Study& study, Range x);

Strokes field_dashes(const Study& study, const Window& window);
/// Solutions by numerical steps that fill the room between those that are drawn.
Strokes field_curves(const Study& study, const Window& window, const Strokes& drawn);

}  // namespace antideriv::plot
