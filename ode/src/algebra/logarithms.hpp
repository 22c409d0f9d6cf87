#pragma once

#include "expr/tree.hpp"

namespace antideriv::odes {

/// The sum of coefficient * log(argument) and a rest, up to a constant. The coefficients are constants.
struct LogarithmSum {
    struct Term {
        Expr coefficient;
        Expr argument;
    };
    std::vector<Term> logarithms;
    Expr rest;

    /// Inverse hyperbolic functions count as logarithms. The sign of an argument is taken from `model` where it can be.
    static LogarithmSum of(const Expr& e, Operands variables, const Expr& model);
    /// exp(scale * sum), up to a constant factor.
    Expr exponential(const Expr& scale = 1) const;
};

}  // namespace antideriv::odes
