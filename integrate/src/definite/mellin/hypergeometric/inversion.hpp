#pragma once

#include "definite/mellin/algebra/needs.hpp"
#include "definite/mellin/algebra/quotient.hpp"

namespace antideriv::mellin {

/// What is known of the bases of a quotient's powers.
struct Phases {
    /// If set, they may be anything, and the integral stands for the sum of its residues on this side.
    std::optional<Poles> series;
    /// Otherwise they are positive, but for some in the right half-plane: the sum of the sizes of their rates in s.
    Number complex_rate;
};

/// The integral of the quotient along its path, over 2 pi i: in named functions, in pFq, or else as meijer_g.
MaybeExpr mellin_barnes(const GammaQuotient& quotient, const Phases& phases, Needs& needs);

/// The same as meijer_g, whatever else it may be.
Expr as_meijer_g(const GammaQuotient& quotient);

}  // namespace antideriv::mellin
