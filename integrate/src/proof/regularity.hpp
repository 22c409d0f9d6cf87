#pragma once

#include "cre/ring.hpp"

namespace antideriv::proof {

/// Whether a root other than %i occurs.
bool has_roots(const Fraction& f);

/// Whether `f` is shown to vanish on no branch of its roots. sqrt(x^2) + x does, for all negative x.
bool is_regular(const Fraction& f);

}  // namespace antideriv::proof
