#pragma once

#include "textbook/derivation.hpp"

// The lessons on y' = f(x, y).
namespace antideriv::odes {

/// The solutions of an equation, as a relation that is linear in a constant.
struct SolutionFamily {
    Expr relation;
    Expr constant;
    /// Values of the unknown that a division has set aside, as equations.
    Exprs set_aside = {};

    /// The constant, as a function of the variables.
    Expr level() const;
};

// first_order.cpp
bool show_equilibrium(Derivation& derivation);
/// Only if f is written as a product, or is free of y.
bool show_evident_separation(Derivation& derivation);
bool show_separation(Derivation& derivation);
bool show_integrating_factor(Derivation& derivation);
bool show_bernoulli(Derivation& derivation);
bool show_homogeneous(Derivation& derivation);
bool show_linear_argument(Derivation& derivation);
/// The problem, if it is one equation of the first order and degree.
std::optional<Slope> slope_of(const Derivation& derivation);
/// The constant solutions on which h(y) vanishes, and the clause that tells of them.
Exprs zeros_of(const Expr& h, const Expr& y, const Context& context);
std::string setting_aside(const Exprs& zeros, const Expr& h);
/// An antiderivative, with bars in its logarithms.
Expr real_antiderivative(const Expr& f, const Expr& x, Solver& solver);

// exactness.cpp
bool show_exactness(Derivation& derivation);
bool show_factor_for_exactness(Derivation& derivation);

// first_order_ending.cpp
/// Fits the condition, solves for y, renames the constant and adds the lost solutions, as far as the answer does.
bool conclude(const SolutionFamily& family, const Slope& slope, Derivation& derivation);

}  // namespace antideriv::odes
