#pragma once

#include "linear/linear.hpp"

// The parts of a linear equation: its operator, its characteristic polynomial, and the modes of its forcing.
namespace antideriv::odes {

/// op(y) = forcing.
struct LinearEquation {
    Operator op;
    Expr forcing;
};
std::optional<LinearEquation> as_linear_equation(const Ode& ode);

/// The operator annihilates exp(r t) at the roots r of the polynomial. Here t is x, or a logarithm.
struct Characteristic {
    Expr polynomial;
    Expr r;
    Expr t;
};
std::optional<Characteristic> as_constant_coefficients(const Operator& op, const Expr& r);
std::optional<Characteristic> as_euler(const Operator& op, const Expr& r);
/// In real form, where the roots allow it.
Exprs basis_from(const Characteristic& characteristic, Solver& solver);
/// exp(rate t), which is a power if t is a logarithm.
Expr exp_of_multiple(const Expr& rate, const Expr& t);

/// Terms x^k * exponential * (cos or sin)(angle), with k up to the degree.
struct Mode {
    Expr exponential = 1;
    Expr angle = 0;
    int degree = 0;
    Expr forcing = 0;
};
std::optional<Mode> as_mode(const Expr& term, const Expr& x);

struct ModalForcing {
    std::vector<Mode> modes;
    Exprs rest;
};
ModalForcing modes_in(const Expr& forcing, const Expr& x);

}  // namespace antideriv::odes
