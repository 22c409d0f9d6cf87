#pragma once

#include "linear/operators/differential_operator.hpp"

// Solutions with a rational logarithmic derivative, of operators with rational coefficients. Parameters are generic.
namespace antideriv::odes {

/// One way in which a solution can behave at a singular point.
struct Behaviour {
    /// Its share of the logarithmic derivative.
    Fraction rate;
    /// Its share of the degree of the polynomial factor.
    Fraction degree;
};
using Choices = std::vector<Behaviour>;

/// The behaviours at infinity, and then at each finite singular point of a monic operator.
std::vector<Choices> local_behaviours(const DifferentialOperator& op);
/// Each sum of one behaviour from every point that leaves a polynomial of a possible degree, lowest degree first.
Choices admissible_sums(const std::vector<Choices>& points);
/// The polynomials in kernel 0, of at most this degree, that the operator with these coefficients annihilates.
FractionRow polynomial_solutions(FractionRow coefficients, const Fraction& degree, Ring& ring);

/// polynomial * exp(∫rate).
struct ExponentialSolution {
    Fraction polynomial;
    Fraction rate;
};
/// Independent ones. Left out are those that differ among the roots of a cubic or higher factor, or are irregular at
/// those of a quadratic one.
std::vector<ExponentialSolution> exponential_solutions(const DifferentialOperator& op);

/// The roots that need at most square roots, or are those of a binomial, each as often as it counts.
FractionRow plain_roots(Ring& ring, Polynomial p);

}  // namespace antideriv::odes
