#pragma once

#include "logic/assumptions.hpp"

namespace antideriv {

/// An expression in the parameters, and the signs that it may have.
struct Threshold {
    Expr u;
    Sign signs = Sign::real;
};

/// As a relation. Some sign must be ruled out.
Expr condition_of(const Threshold& threshold);

/// The simplest real expression whose sign is open and bears on the sign, or the reality, of `e`.
std::optional<Threshold> threshold_behind(const Expr& e, const Context& context);

/// The argument of the first abs, signum or unit_step in `e`, or the sides of a relation, whose sign is open.
MaybeExpr open_switch(const Expr& e, const Expr& x, const Context& context);

}  // namespace antideriv
