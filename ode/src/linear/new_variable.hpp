#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// Changes of variable that make the coefficients of a linear equation rational.
namespace antideriv::odes {

/// The candidates: the functions in `r`, and their relatives.
Exprs irrational_changes(const Expr& r, const Expr& x);

/// t = meaning(x).
class NewVariable {
public:
    NewVariable(Expr t, Expr meaning, Expr x, const Context& context);
    /// `e` as a rational function of t, if it is one.
    MaybeExpr rewritten(const Expr& e) const;

private:
    Expr t_;
    Expr meaning_;
    Expr x_;
    MaybeExpr inverse_;
};

}  // namespace antideriv::odes
