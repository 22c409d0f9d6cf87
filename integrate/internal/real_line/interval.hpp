#pragma once

#include "real_line/breaks.hpp"
#include "series/limit.hpp"

namespace antideriv {

/// The integral of f by x from `low` to `high`.
struct Definite {
    Expr f;
    Expr x;
    Expr low;
    Expr high;

    bool is_numeric() const;
    Definite with(const Replacements& values) const;
};

/// The sign of a - b for points that may be infinite, if it is known.
std::optional<int> compare_points(const Expr& a, const Expr& b, const Context& context);

/// The context of the points strictly between the limits.
Context inside_of(const Definite& integral, const Context& context);

/// A break that may or may not lie in an interval.
struct Doubt {
    Expr point;
    /// An expression whose sign would help to place it.
    Expr undecided;
};

/// Breaks, sorted by where they lie in an interval.
struct Placement {
    /// Strictly inside, and rising.
    Exprs inside;
    bool at_low = false;
    bool at_high = false;
    std::vector<Doubt> doubtful;
    /// Lattices whose points in the interval are not all listed.
    std::vector<Lattice> unlisted;
    /// An expression whose sign would help to list them, or zero.
    Expr undecided;

    bool is_complete() const { return doubtful.empty() && unlisted.empty(); }
};

/// Unless low < high is known, each break that is not an end, or outside, is doubtful.
Placement place_breaks(const Breaks& breaks, const Expr& low, const Expr& high, const Context& context,
                       int most_per_lattice = 2000);

/// The points at which a formula with these breaks can be tested for jumps on the lattices: those of a few common
/// periods around each of the `anchors`, which include all other breaks. Between such, the heights of the jumps are an
/// analytic function of their number. Empty if there would be too many.
std::optional<Exprs> representative_points(const std::vector<Lattice>& lattices, Operands anchors,
                                           const Context& context);

/// The ends with the points inside, and 0 if nothing else would divide the whole real line.
Exprs subdivision(const Definite& integral, const Placement& placement);

}  // namespace antideriv
