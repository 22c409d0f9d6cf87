#pragma once

#include "real_line/interval.hpp"

// The symmetries of a definite integral that is known to converge.
namespace antideriv::textbook {

/// The integral is factor times the rest.
struct Symmetry {
    const char* detail;
    Expr factor;
    Definite rest;
    Exprs choices = {};
};

/// For an odd or an even integrand between opposite limits. The factor is 0 or 2.
std::optional<Symmetry> by_parity(const Definite& integral, const Context& context);

/// The mean of f(x) and f(low + high - x), if that is no longer than f and differs from it. The limits are finite.
std::optional<Symmetry> by_reflection(const Definite& integral);

}  // namespace antideriv::textbook
