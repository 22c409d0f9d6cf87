#pragma once

#include "numeric/taylor.hpp"

namespace antideriv::odes {

/// `e` with a new unknown of the system for each definite integral in it, which the system's solutions then compute.
/// The limits may hold x and the system's unknowns.
Expr with_integrals_as_unknowns(const Expr& e, System& system);

/// Whether the expression can be evaluated only by convention, as a given function or an indefinite integral can.
bool is_arbitrary(const Expr& e);

}  // namespace antideriv::odes
