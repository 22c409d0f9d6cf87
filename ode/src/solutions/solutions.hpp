#pragma once

#include "check/verifier.hpp"
#include "method/solver.hpp"

// From what a method found to what the user sees.
namespace antideriv::odes {

struct CheckedSolutions {
    Exprs solutions;
    /// Conditions on the parameters.
    Exprs demands = {};
    /// Whether it is proved that no solution meets the conditions.
    bool is_refuted = false;
};

/// The solutions in their best forms, with those lost by division; none unless a general solution passes the check.
CheckedSolutions general_solutions(const Exprs& found, const Ode& ode, Verifier& verifier, Solver& solver);
/// Those members of the families, and those lost solutions, that meet the conditions.
CheckedSolutions particular_solutions(const Exprs& found, const Ode& ode, Verifier& verifier, Solver& solver);

/// Where the determinant of linear boundary conditions vanishes, there are other solutions or none.
void exclude_eigenvalues(Operands equations, Operands constants, Solver& solver);

/// Unchecked solutions of a first-order equation that its families may lack: equilibria, envelopes, and the curves
/// on which a first integral is infinite. With `only_real`, curves that have no real point may be left out.
Exprs lost_solutions(const Exprs& found, const Ode& ode, Solver& solver, bool only_real = false);

/// The polynomial that the initial values begin, if it seems to be a solution.
Exprs resting_solution(const Ode& ode, Solver& solver);

/// The same family in series about the point, where its special functions have a branch point that it has not.
/// It is `solution` itself if there is no such form.
Expr with_entire_functions(const Expr& solution, const Expr& x, const Expr& point, Operands constants);
/// Whether `e` holds %i or a special function with a cut, so that it may jump where nothing happens.
bool has_complex_cuts(const Expr& e);

/// The values of the constants that satisfy nonlinear equations. With `may_round`, the last to be found may be a
/// rounded root, and `rounded` is then its equation.
std::vector<Replacements> solve_in_turn(Exprs equations, const Exprs& constants, const Context& context, bool may_round,
                                        MaybeExpr& rounded);

/// Whether this is F = constant, with F free of that constant.
bool is_level_curve(const Expr& solution, const Expr& constant);
/// A simpler function with the same level curves, in which logarithms of y have been removed if they can be.
Expr simpler_first_integral(const Expr& f, Operands variables, const Expr& y, const Expr& model);
/// The values of y for which f = value; none unless all are found. Cubics and quartics are solved only on request.
Exprs isolate(const Expr& f, const Expr& value, const Expr& y, const Context& context, bool by_any_radicals = false);
/// The expression, or list, with functions of the constant renamed to the constant: exp(x + 2*C1) becomes C1*exp(x).
Expr absorb(const Expr& e, const Expr& constant, Operands variables);
/// `e` with the constants that are in it numbered from 1.
Expr renumbered(const Expr& e, Operands constants);
/// A short form of the right side of y = ..., as a sum over the constants if it is linear in them.
Expr polished(const Expr& e, Operands constants, const Expr& x);
/// A sum with like terms in x collected, and those that one step switches on together.
Expr collected(const Expr& e, const Expr& x);

}  // namespace antideriv::odes
