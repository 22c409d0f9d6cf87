#pragma once

#include "expr/tree.hpp"

// The arithmetic behind semantic matching. Each operation reads the written form if it can, and uses CRE if it must.
namespace antideriv {

/// Whether a - b is zero as a rational function.
bool same_value(const Expr& a, const Expr& b);

/// Whether a sum occurs inside a term of `e`, so that multiplying out may cancel something.
bool has_nested_sum(const Expr& e);

struct Coefficient {
    Expr value;
    Expr rest;
};
/// e = value * part + rest.
Coefficient coefficient_of(const Expr& e, const Expr& part);

/// e - part for a sum, and e / part for a product. Empty for a division by zero.
MaybeExpr take_out(const Expr& e, const Expr& part, Kind kind);

}  // namespace antideriv
