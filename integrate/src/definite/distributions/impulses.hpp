#pragma once

#include "definite/method/derivation.hpp"

// Integrands with dirac_delta and its derivatives.
namespace antideriv {

/// How much an impulse on a limit of integration counts.
enum class AtEnds { half, whole };

struct Impulsive {
    /// A sum of terms, each with an impulse in x among its factors.
    Expr impulses;
    Expr ordinary;
};
/// Empty if an impulse in x is inside a function or a power.
std::optional<Impulsive> split_impulses(const Expr& f, const Expr& x);

/// The integral of such a sum of terms, with cases for the places of the impulses.
Result sift(const Definite& impulses, AtEnds at_ends, const Context& context);

/// For an integrand that holds dirac_delta.
Result integrate_impulses(const Definite& integral, const Context& context, const IntegrateOptions& options);
Result integrate_impulses(const Expr& f, const Expr& x, const Context& context, const IntegrateOptions& options);

}  // namespace antideriv
