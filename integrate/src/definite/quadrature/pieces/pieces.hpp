#pragma once

#include "real_line/interval.hpp"

// How an interval with numeric data is divided for quadrature.
namespace antideriv {

/// The integral in pieces, between the breaks of `source` that can be listed. The limits rise. Steps and corners whose
/// places are all known are replaced by the case that holds on the piece.
std::vector<Definite> between_breaks(const Definite& integral, const Expr& source);

/// f at x = point + offset, with the numbers that cancel there taken out.
Expr moved(const Expr& f, const Expr& x, const Expr& point, const Expr& offset);

}  // namespace antideriv
