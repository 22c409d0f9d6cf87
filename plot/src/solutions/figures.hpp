#pragma once

#include "solutions/study.hpp"

namespace antideriv::plot {

/// Solutions against the variable, over a direction field if the equation has the first order.
Figure solutions_figure(const Study& study, const View& view);

/// Whether the problem is an autonomous system of two equations of the first order.
bool has_portrait(const Study& study);
Figure portrait_figure(const Study& study, const View& view);

}  // namespace antideriv::plot
