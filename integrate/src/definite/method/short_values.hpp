#pragma once

#include "real_line/interval.hpp"

namespace antideriv {

/// Whether `e` holds %i, or a function that definite integrals can often do without, and the integrand f does not.
bool is_roundabout(const Expr& e, const Expr& f);

/// Whether nobody would look for another form of the value.
bool is_short(const Expr& value, const Definite& integral);

}  // namespace antideriv
