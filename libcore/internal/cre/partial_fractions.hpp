#pragma once

#include "cre/polynomial.hpp"

namespace antideriv {

struct PolynomialPower {
    Polynomial base;
    long exponent;
};

/// numerator / product of the denominator's powers, whose bases are irreducible and of positive degree.
struct RationalFunction {
    Polynomial numerator;
    std::vector<PolynomialPower> denominator;

    static RationalFunction from(const Fraction& f, int kernel);
    /// Empty unless `e` is rational in x, a symbol or another kernel, with coefficients free of x.
    static std::optional<RationalFunction> from(Ring& ring, const Expr& e, const Expr& x);
};

/// The sum over k of numerators[k-1] / base^k, each numerator of lower degree than the base.
struct PolarPart {
    Polynomial base;
    std::vector<Polynomial> numerators;
};

struct PartialFractions {
    Polynomial polynomial;
    std::vector<PolarPart> poles;
};

/// Throws an undefined-value Error if two bases share a root, which needs roots or %i among the coefficients.
PartialFractions partial_fractions(const RationalFunction& f);

}  // namespace antideriv
