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

/// Breaks, sorted by where they lie in an interval.
struct Placement {
    /// Strictly inside, and rising.
    Exprs inside;
    bool at_low = false;
    bool at_high = false;
    /// Points that may or may not lie inside, and a few members of each lattice whose points inside cannot be listed.
    Exprs doubtful;
    /// An expression whose sign would help to place a doubtful point, or zero.
    Expr undecided;
};

/// Unless low < high is known, each break that is not an end is doubtful.
Placement place_breaks(const Breaks& breaks, const Expr& low, const Expr& high, const Context& context);

/// The ends with the points inside, and 0 if nothing else would divide the whole real line.
Exprs subdivision(const Definite& integral, const Placement& placement);

}  // namespace antideriv
