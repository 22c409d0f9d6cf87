#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

struct QuickImage {
    Expr value;
    /// Where the integral converges.
    Expr condition;
};

/// The Laplace transform at p of a sum of terms c t^n exp(a t), with sines and cosines, in real form if it has one.
/// A power that is not natural is taken only without a wave.
std::optional<QuickImage> laplace_of_exponential_polynomial(const Expr& f, const Expr& t, const Expr& p,
                                                            const Context& context);

}  // namespace antideriv
