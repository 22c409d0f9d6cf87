#pragma once

#include "fields/tower.hpp"

// Functions outside a tower whose derivatives lie in it, and which the integrand's poles and exponentials suggest.
namespace antideriv {

struct Candidate {
    Fraction derivative;
    /// In the tower's symbols. Empty for the integral of a rational function of x, which is left to the integrator.
    MaybeExpr function;
};
using Candidates = std::vector<Candidate>;

/// Logarithms of the factors of the denominators, and arctangents for those that are sums of two squares.
Candidates elementary_candidates(Tower& tower);
/// Ei, li, erf, Si, Ci and polylogarithms.
Candidates special_candidates(Tower& tower);

class Integrator;
/// rational + the sum of the multiples of the candidates, in the functions of the integrand.
MaybeExpr assemble(Tower& tower, const Fraction& rational, const Candidates& candidates, const FractionRow& multiples,
                   Integrator& integrator);

}  // namespace antideriv
