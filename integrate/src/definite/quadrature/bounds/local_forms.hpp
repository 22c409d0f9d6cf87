#pragma once

#include "expr/tree.hpp"

namespace antideriv::bounds {

/// Where the last argument u of a call goes, on a tail.
enum class Place {
    anywhere,
    zero,
    one,
    minus_one,
    large,     ///< In any direction.
    right,     ///< Large, with a positive real part.
    left,      ///< Large, with a negative real part.
    positive,  ///< Large and real.
    negative,
};

/// A function near one of its singular points, in powers, exponentials, logarithms, calls that are regular there, and
/// kummer_u of a large argument. A formula that holds the symbol s is an inequality: it is true for some s from 0 to 1,
/// if u is real, and if u, 1 - u or |1/u|, whichever is small there, lies between 0 and 1/2.
struct LocalForm {
    Expr call;
    Place place;
    Expr formula;
    Expr condition;
    bool is_inequality;

    /// The values of the symbols of `call`, with u last. Empty if `e` has another shape.
    std::optional<Replacements> bind(const Expr& e) const;
};

/// The first that applies is used.
std::span<const LocalForm> local_forms();

}  // namespace antideriv::bounds
