#pragma once

#include "series/constants.hpp"

namespace antideriv {

/// e = real + %i*imaginary, through quotients, exponentials and waves as well. Other calls count as real.
Rectangular cartesian(const Expr& e, const Context& context);

inline Expr joined_parts(const Rectangular& z) { return z.real + constants::i() * z.imaginary; }

/// The same value without %i, if its imaginary part is zero.
Expr real_if_possible(const Expr& e, const Context& context);

/// Another form of a quotient of exponentials and waves: factored, with each exp(u) +- exp(v) as a sine or a cosine,
/// circular or hyperbolic.
Expr with_paired_exponentials(const Expr& e);

}  // namespace antideriv
