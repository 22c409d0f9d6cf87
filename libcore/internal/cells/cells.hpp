#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// Where sample points come from. A formula is analytic between the zeros of its *switches*: radicands, arguments of
// log, abs and floor, the sides of conditions, divisors. Those zeros cut the space of its symbols into *cells*.
// A point refutes an identity anywhere, but confirms it only on its own cell.
namespace antideriv {

enum class Switches {
    branches,            ///< Enough for an identity, which a pole does not interrupt.
    branches_and_poles,  ///< Enough for a sign, or for an integral.
};
Exprs switches_of(const Expr& e, Switches kind = Switches::branches_and_poles);

struct Cover {
    /// Values for the symbols in the given order, and then for any that assumptions tie to them. They are rational,
    /// except where an assumed equation gives them. They meet the assumptions, except equations that were not solved.
    std::vector<Replacements> points;
    /// Whether each open cell that the assumptions allow has a point. The boundaries between cells have none, unless
    /// the symbol is an integer. If this is false, the points refute, and prove nothing.
    bool is_complete = true;
};

struct CoverOptions {
    std::size_t most_points = 64;
    /// Each variant gives other points in the same cells.
    int variant = 0;
};

/// A point of moderate size, and no special value, in each cell. List the variable first.
/// Switches that are algebraic, or an exponential or logarithm of such, are decomposed exactly, after Strzeboński's
/// generic cylindrical decomposition. For any other, changes of sign are sought from 10^-4 to 10^4.
Cover cover_cells(Operands symbols, Operands switches, const Context& context, const CoverOptions& options = {});

/// The cover for the symbols and the switches of `e`.
inline Cover cover_cells(const Expr& e, const Context& context, const CoverOptions& options = {}) {
    return cover_cells(symbols_of(e), switches_of(e), context, options);
}

}  // namespace antideriv
