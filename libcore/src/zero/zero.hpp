#pragma once

#include "antideriv/algebra.hpp"
#include "expr/tree.hpp"

// The parts of zero_test(). In each, false means only that no proof was found.
namespace antideriv {

/// Finds a point that the assumptions allow, at which a ball around the value excludes zero.
bool is_proved_nonzero(const Expr& e, const Context& context);

/// For a constant built from rationals, roots and roots of unity, or a rational combination of logarithms of those.
bool is_zero_constant(const Expr& e);

/// Johnson's test (section 4.4.2 of Fateman's thesis): e, or e over one of its terms, is constant in a symbol on an
/// interval where it is meromorphic, and zero at one point of it. `is_zero` decides those two simpler questions.
bool is_zero_by_derivative(const Expr& e, const Context& context, Predicate is_zero);

}  // namespace antideriv
