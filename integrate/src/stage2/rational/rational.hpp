#pragma once

#include "cre/partial_fractions.hpp"

namespace antideriv {

/// The integral of a rational function of the ring's kernel with this index, in real form where there is one.
Expr integrate_rational(Ring& ring, const Fraction& f, int kernel);

}  // namespace antideriv
