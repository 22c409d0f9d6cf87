#pragma once

#include "canvas/figure.hpp"
#include "sampling/graph.hpp"

namespace antideriv::plot {

/// `e` with zero for each impulse. Throws an input Error if it has no values to draw.
Expr drawable(const Expr& e);
/// The real or the imaginary part of `e`.
Graph part_of(const Expr& e, const Expr& x, bool imaginary = false);
/// As "∫ f dx".
std::string integral_text(const Expr& f, const Expr& x);
/// Says which values the parameters got, and that impulses are left out.
void add_notes(Figure& figure, const Expr& f, const Replacements& values);

}  // namespace antideriv::plot
