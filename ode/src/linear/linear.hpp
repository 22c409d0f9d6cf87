#pragma once

#include "method/solver.hpp"

// Linear equations of any order. A basis is a list of independent solutions, and is empty if none was found.
namespace antideriv::odes {

/// The operator coefficients[0] + coefficients[1] D + ... + D^n.
struct Operator {
    Exprs coefficients;
    Expr x;

    int order() const { return static_cast<int>(coefficients.size()) - 1; }
    Expr operator()(const Expr& y) const;
};

/// y'' + p y' + q y = 0.
struct SecondOrder {
    SecondOrder(Expr p, Expr q, Expr x) : p(std::move(p)), q(std::move(q)), x(std::move(x)) {}

    Expr p;
    Expr q;
    Expr x;

    /// The r of the normal form z'' = r z, where y = z exp(-∫p/2).
    Expr invariant() const;
    Operator as_operator() const { return {{q, p, 1}, x}; }
};

struct BasisMethod {
    std::string_view name;
    Exprs (*apply)(const Operator& op, Solver& solver);
    int lowest_order = 2;
    long work = ample_work;
};
/// As they are tried; the schedule lists them.
std::span<const BasisMethod> basis_methods();

// linear.cpp
Exprs linear_equation(const Ode& ode, Solver& solver);
Exprs basis_of(const Operator& op, Solver& solver);
/// Without y itself, the equation is one of lower order for y'.
Exprs basis_without_unknown(const Operator& op, Solver& solver);
/// The name that steps give to the unknown of a linear equation.
Expr unknown_of(const Operator& op, const Solver& solver);
/// The operator applied to the unknown, as steps show it.
Expr written(const Operator& op, const Solver& solver);
/// Runs a way to find a basis as a step.
Exprs basis_step(std::string_view name, const Operator& op, Solver& solver, FunctionRef<Exprs()> action,
                 long work = ample_work);
/// A basis, given one solution.
Exprs reduce_order(const Operator& op, const Expr& known, Solver& solver);

// constant_coefficients.cpp
Exprs constant_coefficients(const Operator& op, Solver& solver);
Exprs euler(const Operator& op, Solver& solver);
/// The factor times exp(±sqrt(square) t), or the cosine and sine if `square` looks negative.
Exprs conjugate_pair(const Expr& factor, const Expr& square, const Expr& t, Solver& solver);

// forcing.cpp
/// A solution of op(y) = forcing.
Expr particular_integral(const Operator& op, const Expr& forcing, const Exprs& basis, Solver& solver);

// second_order/
Exprs second_order_basis(const SecondOrder& equation, Solver& solver);

// guesses.cpp
/// A solution that is a short combination of powers and of the functions in the equation.
MaybeExpr simple_solution(const Operator& op, Solver& solver);
/// A basis from such a solution.
Exprs from_simple_solution(const Operator& op, Solver& solver);

}  // namespace antideriv::odes
