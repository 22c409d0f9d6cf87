#pragma once

#include "algebra/germ.hpp"
#include "antideriv/context.hpp"
#include "numeric/program.hpp"

// Quick numerical tests at points where every symbol is positive. They guide the methods and confirm nothing.
// Where there are steps, corners or staircases, each of their cases is tried.
namespace antideriv::odes {

/// A number between 1/8 and 5/2 that depends only on the expression and the turn.
Number sample_magnitude(const Expr& e, int turn);
/// The same with a sign that is drawn likewise.
Number signed_sample(const Expr& e, int turn);
/// One of those two, exactly.
double sample_value(const Expr& e, int turn, bool either_sign = false);
/// The germ of `e` at the first sample point.
Germ sampled_germ(const Expr& e, Operands variables, int order);
/// The symbols of `e`, and its definite integrals, which are given arbitrary values.
Exprs sampled_inputs(const Expr& e);

/// Whether a claim holds at a point in each cell that the cases of `e` cut out. The test gives nothing where it cannot
/// decide. With branch cuts besides, a claim is local, so it need only hold somewhere on either side of each switch.
bool holds_in_each_case(const Expr& e, bool has_cuts, const Context& context,
                        FunctionRef<std::optional<bool>(const Replacements&)> test);
/// Whether `e` has a root, a logarithm or another function with a cut, of something that is not constant.
bool has_cuts(const Expr& e);

/// Whether `e` is zero at a sample point. If `e` has branch cuts, so many points are tried.
bool seems_zero(const Expr& e, int points = 1);
/// Whether `e` seems to equal `result` when these values are put for its symbols.
bool seems_to_give(const Expr& e, const Replacements& values, const Expr& result, int points = 1);
/// Whether the derivative of `e` by the symbol x is zero at a sample point.
bool seems_free_of(const Expr& e, const Expr& x);
/// Likewise its second derivative.
bool seems_linear_in(const Expr& e, const Expr& x);
/// Whether `e` keeps its value when the variables move.
bool seems_constant(const Expr& e, Operands variables);
/// Whether `e` has a finite value at a sample point.
bool seems_defined(const Expr& e);
/// Whether `e` is real at some sample point, at which with `either_sign` the symbols may be negative too.
bool seems_real(const Expr& e, bool either_sign = false);
/// The value, if `e` is the same integer at two sample points.
std::optional<long> seeming_integer(const Expr& e);

}  // namespace antideriv::odes
