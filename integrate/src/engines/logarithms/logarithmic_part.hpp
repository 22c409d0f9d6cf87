#pragma once

#include "cre/polynomial.hpp"

namespace antideriv {

/// The integral of numerator/denominator, a proper fraction whose denominator is irreducible.
/// It is in real logarithms and arctangents if the residues have compact radicals, and else a rootsum.
Expr logarithmic_part(const Polynomial& numerator, const Polynomial& irreducible_denominator, const Expr& x);

}  // namespace antideriv
