#pragma once

#include "antideriv/algebra.hpp"
#include "expr/tree.hpp"

// Questions about the coefficients of series and the values of limits.
namespace antideriv {

/// Zero if `e` is proved zero, or if balls cannot tell it from zero in any cell of its symbols, at a precision that
/// leaves room for all that may cancel in it. Nonzero if it is not zero somewhere.
ZeroTest apparent_zero_test(const Expr& e, const Context& context);
/// False does not mean nonzero.
inline bool seems_zero(const Expr& e, const Context& context) {
    return apparent_zero_test(e, context) == ZeroTest::zero;
}
/// The sign of a real `e`: -1, 0 if it seems zero, or 1. Empty if it is unknown or `e` is not real.
/// A square counts as positive, with the proviso that it is not zero (series/provisos.hpp).
std::optional<int> apparent_sign(const Expr& e, const Context& context);
/// Whether a ball proves that the constant is not real.
bool is_off_real_axis(const Expr& constant);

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
