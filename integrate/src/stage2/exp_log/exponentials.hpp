#pragma once

#include "expr/tree.hpp"

namespace antideriv::transcendental {

/// The change of variable z = exp(k*x), for exponentials with constant logarithmic derivatives.
struct ExponentialVariable {
    /// What z stands for.
    Expr value;
    /// k
    Expr rate;
    /// Each exponential, as a constant times a power of z.
    Replacements powers;
    /// The symbols among those constants that stand for locally constant functions, with their values.
    Replacements constants;

    /// A logarithm of z, as a function of x.
    Expr logarithm(const Expr& x) const;
};

/// The variable for the exponentials in `e`. Its new symbols occur neither in `e` nor in `avoid`.
std::optional<ExponentialVariable> exponential_variable(const Expr& e, const Expr& x, const Expr& z, const Expr& avoid);

/// An antiderivative in z, with `logarithm` put for log(z) in the terms that are constant multiples of it.
Expr with_logarithm(const Expr& antiderivative, const Expr& z, const Expr& logarithm);

}  // namespace antideriv::transcendental
