#pragma once

#include "definite/quadrature/bounds/bounder.hpp"

namespace antideriv::bounds {

enum class Means {
    powers,        ///< Powers of t are taken out of radicands and logarithms.
    identities,    ///< Calls are written in their local forms, too.
    inequalities,  ///< Also in those that hold a share().
};

/// An expression that equals `e` on the bounder's tail, and shows how it behaves there.
Expr localised(const Expr& e, Bounder& bounder, Means means);

}  // namespace antideriv::bounds
