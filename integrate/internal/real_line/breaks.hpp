#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// The points offset + k * period, for all integers k.
struct Lattice {
    Expr offset;
    Expr period;

    Expr operator[](const Number& k) const { return multiply_out(offset + k * period); }
};

/// The real points at which an expression may fail to be analytic: poles, branch points, corners and jumps.
/// With parameters, they include points that are real only for some values.
struct Breaks {
    Exprs points;
    std::vector<Lattice> lattices;
    /// Expressions whose zeros are breaks too, but were not all found.
    Exprs unlocated;

    std::size_t size() const { return points.size() + lattices.size() + unlocated.size(); }
};

/// Whether `e` is a power or a call with a branch cut.
bool has_branch_cut(const Expr& e);

/// A complex argument may also cross a branch cut. That is foreseen only at the quarter turns of exp(%i*u).
Breaks find_breaks(const Expr& e, const Expr& x, const Context& context);

/// Adds the points where a complex argument in `e` meets the axis on which its function has a cut.
void add_crossings(const Expr& e, const Expr& x, const Context& context, Breaks& breaks);

}  // namespace antideriv
