#pragma once

#include "method/solver.hpp"
#include "rewriting/table.hpp"

// Equations y' = f(x, y). Each method gives a first integral: a function of x and y that is constant on solutions.
namespace antideriv::odes {

/// How far down the list of methods to go. A method that transforms the equation goes on with less effort.
enum class Effort {
    elementary,    ///< Recognised at sight and solved by quadratures.
    classical,     ///< A known change of variables leads to an elementary equation or a linear one.
    substitution,  ///< A search among the equation's own parts for a new unknown.
    search,        ///< Symmetries and Darboux polynomials.
};

struct SlopeGerms;

struct SlopeMethod {
    std::string_view name;
    Effort effort;
    MaybeExpr (*apply)(const Slope& slope, Solver& solver);
    /// A necessary condition, from signatures.hpp.
    bool (*may_apply)(const SlopeGerms& slope) = nullptr;
};
/// In the order in which they are tried; the schedule lists them.
std::span<const SlopeMethod> slope_methods();

MaybeExpr first_integral(const Slope& slope, Effort effort, Solver& solver);
/// The equation as a Slope, if it is linear in y'.
std::optional<Slope> as_slope(const Ode& ode);
/// Matches the equation against a pattern in x, y and dy, which stands for y'. If it does not fit as it is written, it
/// is solved for y', simplified, and matched again. That is costly, so a numerical `hint` first says whether it may
/// help.
std::optional<Bindings> match_equation(const Pattern& shape, const Slope& slope, FunctionRef<bool()> hint);
/// The method for equations of first order and first degree.
Exprs first_degree(const Ode& ode, Solver& solver);

// elementary.cpp
MaybeExpr lindep(const Slope& slope, Solver& solver);
MaybeExpr separable(const Slope& slope, Solver& solver);
MaybeExpr bernoulli(const Slope& slope, Solver& solver);

// integrating_factors.cpp
MaybeExpr exact(const Slope& slope, Solver& solver);
MaybeExpr integrating_factor(const Slope& slope, Solver& solver);
/// F with dF = p dx + q dy.
MaybeExpr potential(const Expr& p, const Expr& q, const Slope& slope, Solver& solver);

// symmetries.cpp: classes such as y' = f(y/x) hold an arbitrary function, so their symmetry tells them, and no pattern.
MaybeExpr homogeneous(const Slope& slope, Solver& solver);
MaybeExpr linear_argument(const Slope& slope, Solver& solver);
MaybeExpr linear_coefficients(const Slope& slope, Solver& solver);
MaybeExpr lie_symmetry(const Slope& slope, Solver& solver);

// substitutions.cpp
MaybeExpr chini(const Slope& slope, Solver& solver);
MaybeExpr linear_change(const Slope& slope, Solver& solver);
MaybeExpr new_unknown(const Slope& slope, Solver& solver);
/// Solves the equation that u = meaning(x, y) satisfies.
MaybeExpr by_substitution(const Slope& slope, const Expr& meaning, Effort effort, Solver& solver);

// riccati.cpp
MaybeExpr riccati(const Slope& slope, Solver& solver);

// abel.cpp
MaybeExpr abel(const Slope& slope, Solver& solver);
MaybeExpr abel_of_first_kind(const Slope& slope, Solver& solver);

// laurent_solutions.cpp
/// Particular solutions of a rational equation that are short sums of integer powers of x.
Exprs laurent_solutions(const Slope& slope, const Context& context);

// darboux.cpp
MaybeExpr darboux(const Slope& slope, Solver& solver);

}  // namespace antideriv::odes
