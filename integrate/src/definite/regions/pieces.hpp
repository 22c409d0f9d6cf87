#pragma once

#include "real_line/interval.hpp"

namespace antideriv {

struct Pieces {
    /// Their sum is the integral.
    std::vector<Definite> integrals;
    /// If this is not zero, its sign is needed, and the integrals are not all there.
    Expr undecided;
};

/// Between its breaks, an integrand with abs, floor, piecewise and the like is one without them. A call whose breaks
/// cannot be listed stays. The limits rise.
Pieces pieces_of(const Definite& integral, const Context& context);

}  // namespace antideriv
