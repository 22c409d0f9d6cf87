#pragma once

#include "expr/tree.hpp"

// The identities of particular functions that a proof uses. Each holds on principal branches.
namespace antideriv::proof {

/// A call or a constant in terms of more basic ones; empty if it is basic.
MaybeExpr definition_of(const Expr& e);

/// exp(2*%i*%pi/order), for an order that is a power of the prime.
Expr primitive_root_of_unity(const Number& prime, const Number& order);

/// What a rewriting or a derivative has taken for granted, and the proof must yet show.
struct Premises {
    Exprs real;
    /// These do not vanish on an interval.
    Exprs regular;
};

/// `e` with abs, signum and unit_step written in sqrt(u^2). That holds for real arguments, as do the derivatives of
/// floor and atan2; those of powers and of special functions may divide by an argument.
Expr without_cases(const Expr& e, Premises& premises);

/// `e` with contiguous hypergeometric functions, Gauss's and Appell's, written in as few as may be.
Expr with_fewest_series(const Expr& e);

}  // namespace antideriv::proof
