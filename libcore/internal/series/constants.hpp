#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// Questions about the coefficients of series and the values of limits.
namespace antideriv {

/// Whether `e` cannot be told from zero by ball arithmetic. This is no proof.
bool seems_zero(const Expr& e, const Context& context);
/// The sign of a real `e`: -1, 0 if it seems zero, or 1. Empty if it is unknown or `e` is not real.
std::optional<int> apparent_sign(const Expr& e, const Context& context);

/// Whether `e` is written with %i or a root of -1.
bool looks_complex(const Expr& e);

struct Rectangular {
    Expr real;
    Expr imaginary;
};
/// e = real + %i*imaginary, by multiplying out. The parts are real only if the kernels of `e` are.
Rectangular rectangular(const Expr& e);

/// log(c), with its imaginary part taken out where that is known.
Expr split_logarithm(const Expr& c, const Context& context);

}  // namespace antideriv
