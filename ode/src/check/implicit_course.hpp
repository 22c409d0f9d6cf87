#pragma once

#include "check/course.hpp"

namespace antideriv::odes {

/// As follow(), for a relation between x and y: it must hold along Taylor steps from the initial values.
std::optional<End> follow_implicit(const Expr& relation, const Ode& ode, const InitialValues& start, int direction,
                                   Sample& sample, const Context& context);

}  // namespace antideriv::odes
