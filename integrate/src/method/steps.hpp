#pragma once

#include "method/integrator.hpp"

namespace antideriv {

/// Records that t stands for u in the step in progress, for a method that goes back to x by itself.
inline void note_substitution(Integrator& integrator, const Expr& t, const Expr& u) {
    integrator.integrate_substituted(0, t, u);
}

}  // namespace antideriv
