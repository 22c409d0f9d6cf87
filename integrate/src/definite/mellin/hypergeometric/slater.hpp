#pragma once

#include "definite/mellin/algebra/needs.hpp"
#include "definite/mellin/hypergeometric/parameters.hpp"

namespace antideriv::mellin {

/// G(r^2) as the sum of the residues on the left, each series of them a pFq. Empty if poles may be multiple.
MaybeExpr by_slater(Parameters g, Needs& needs);

}  // namespace antideriv::mellin
