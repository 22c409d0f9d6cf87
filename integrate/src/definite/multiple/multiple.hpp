#pragma once

#include "definite/method/derivation.hpp"

// Integrands that hold integrals.
namespace antideriv {

/// The inner integrals are found first, with the outer range as an assumption. Failing that, a double integral is
/// rearranged. Empty if an inner integral holds an arbitrary function, and so is a kernel like any other.
std::optional<Result> integrate_nested(const Definite& integral, const Context& context,
                                       const IntegrateOptions& options);

/// The same for an indefinite outer integral. Empty if no inner one is found.
std::optional<Result> integrate_nested(const Expr& f, const Expr& x, const Context& context,
                                       const IntegrateOptions& options);

}  // namespace antideriv
