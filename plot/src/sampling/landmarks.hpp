#pragma once

#include "canvas/range.hpp"
#include "expr/tree.hpp"

namespace antideriv::plot {

/// Where on the real line a formula does something.
struct Landmarks {
    struct Lattice {
        double offset;
        double period;
    };

    /// Zeros, extrema and breaks that do not repeat. A picture leaves room around them.
    Range features;
    /// What its functions need to show their shape: two periods of a wave, the decay of an exponential.
    Range reach;
    /// Beyond this, a growing exponential dwarfs the rest.
    Range calm = whole_line;
    double shortest_period = endless;
    /// Where it may break or turn sharply.
    std::vector<double> points = {};
    std::vector<Lattice> lattices = {};

    void merge(const Landmarks& other);
    /// A range that shows all this.
    Range natural_range() const;
    /// The points, and those of the lattices unless they are very many.
    std::vector<double> points_in(Range range) const;
};

/// `e` holds no symbol but x. It may be a list, and hold conditions. What takes much work to find is left out.
Landmarks landmarks_of(const Expr& e, const Expr& x);

/// Whether `e` holds a circular function whose period is a rational multiple of pi.
bool has_period_in_pi(const Expr& e, const Expr& x);

}  // namespace antideriv::plot
