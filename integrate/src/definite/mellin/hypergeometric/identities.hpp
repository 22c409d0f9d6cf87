#pragma once

#include "definite/mellin/hypergeometric/parameters.hpp"
#include "rewriting/table.hpp"

// The G-functions and pFq that have names. Variables stand for anything, but k for a natural number or zero.
namespace antideriv::mellin {

struct Identity {
    Identity(const char* parameters, const char* value, const char* opposite = nullptr);

    /// A list of lists: [upper, lower] for pFq, and by Place for G.
    Formula parameters;
    /// In z and in either of its square roots r. For G, r is the principal root.
    std::optional<Formula> value;
    /// The value for z = -r^2, if it needs a formula of its own.
    std::optional<Formula> opposite;

    Parameters slots() const;
    /// The formula for z = sign*r^2, if there is one.
    std::optional<Formula> formula(int sign) const;
};

std::span<const Identity> named_series();
/// The sums of pFq at this z; none for most.
std::span<const Identity> summed_series(const Expr& z);
std::span<const Identity> named_g_functions();
/// Those among them that are a power of r times an entire function of r, and so hold for r of any phase.
std::span<const Identity> entire_g_functions();

/// How an identity leads to a given function.
struct Fit {
    Formula formula;
    /// For G, "h" is the power of z by which the two differ.
    Bindings values;
    Parameters from;
    /// The given parameters, in the order of the identity's.
    Parameters to;
    int steps = 0;

    /// The identity's value, for z = sign*r^2.
    Expr value(int sign) const;
};

/// The identities whose parameters differ from these by small integers: simpler functions first, then nearer ones.
std::vector<Fit> fits(std::span<const Identity> table, const Parameters& given, int sign, const Context& context);

}  // namespace antideriv::mellin
