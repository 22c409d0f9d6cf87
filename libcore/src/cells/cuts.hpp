#pragma once

#include "cre/mpoly.hpp"
#include "expr/tree.hpp"

// Where walls cut a line along which one symbol varies.
namespace antideriv::cells {

/// Cuts are found to about this many bits. Two that agree to half of them count as one.
constexpr long cut_bits = 192;

/// A rational that close to a real constant.
Number approximation(const Expr& constant);

/// The real roots in one variable, with `values` for the others. Throws a limit Error if they cannot be told apart.
std::vector<Number> real_roots(const MPoly& polynomial, int variable, std::span<const Number> values);

/// Some places at which the real or the imaginary part of u, a function of x alone, changes its sign.
std::vector<Number> sign_changes(const Expr& u, const Expr& x);

}  // namespace antideriv::cells
