#pragma once

#include "linear/operators/differential_operator.hpp"

// Bases of monic operators of order three and above.
namespace antideriv::odes {

// invariants.cpp
/// Constant coefficients, hidden by any change of the variable and any factor of the unknown.
Exprs hidden_constant_coefficients(const Operator& op, Solver& solver);
/// The products of n - 1 solutions of one second-order equation.
Exprs from_symmetric_power(const Operator& op, Solver& solver);

// fourth_order.cpp
/// The products of the solutions of two second-order equations.
Exprs from_symmetric_product(const Operator& op, Solver& solver);
/// A quadratic polynomial in a second-order operator.
Exprs from_iterated_operator(const Operator& op, Solver& solver);

// factoring.cpp
/// By the exponential solutions of an operator with rational coefficients, and those of its adjoint.
Exprs from_exponential_solutions(const Operator& op, Solver& solver);
/// By a right factor that the terms with each function or parameter share.
Exprs from_shared_factor(const Operator& op, Solver& solver);
/// By a simple solution of the adjoint, which makes the equation exact.
Exprs from_simple_multiplier(const Operator& op, Solver& solver);
/// Extends a basis of a right factor to one of the operator.
Exprs extended_basis(const DifferentialOperator& op, const DifferentialOperator& factor, Exprs basis, Solver& solver);
/// A solution of op(y) = forcing, one factor after the other.
MaybeExpr response_of_factors(const Operator& op, const Expr& forcing, Solver& solver);

// rational_coefficients.cpp
Exprs with_rational_coefficients(const Operator& op, Solver& solver);

// exterior_square.cpp
/// By the right factors of order two of a fourth-order operator with rational coefficients.
Exprs from_second_order_factors(const Operator& op, Solver& solver);

// hypergeometric.cpp
Exprs generalised_hypergeometric(const Operator& op, Solver& solver);
/// A solution of op(y) = forcing, where the operator is of that kind and the forcing is a sum of powers.
MaybeExpr hypergeometric_response(const Operator& op, const Expr& forcing, Solver& solver);

}  // namespace antideriv::odes
