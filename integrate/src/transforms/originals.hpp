#pragma once

#include "definite/method/derivation.hpp"

// Inverse Laplace transforms without delays. They are not yet checked.
namespace antideriv {

/// The image is the transform of `function` plus `polynomial`, which is in s and stands for impulses at 0.
struct Original {
    Expr function;
    Expr polynomial;
};
using MaybeOriginal = std::optional<Original>;

/// By partial fractions. Empty unless the image is rational in s.
MaybeOriginal original_of_rational(const Expr& image, const Expr& s, const Expr& t);

/// Of a rational function of sqrt(s), perhaps times exp(-a sqrt(s)).
MaybeOriginal original_of_root_function(const Expr& image, const Expr& s, const Expr& t, Derivation& derivation);

/// By the table of algebraic, logarithmic, exponential and special functions.
MaybeOriginal tabulated_original(const Expr& image, const Expr& s, const Expr& t, Derivation& derivation);

/// By all of those, with shifts, derivatives and convolutions.
MaybeOriginal original_of(const Expr& image, const Expr& s, const Expr& t, Derivation& derivation);

}  // namespace antideriv
