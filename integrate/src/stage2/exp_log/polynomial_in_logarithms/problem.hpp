#pragma once

#include "expr/tree.hpp"

namespace antideriv::transcendental {

/// A logarithm, an inverse function or a polylogarithm, known to the algorithms only through its derivative.
/// That makes every result hold on all branches.
struct Primitive {
    Expr symbol;
    /// What the symbol stands for: a + b * function, in the original variable.
    Expr value;
    Expr function;
    /// In the problem's variable, and in the symbols of primitives of lower weight.
    Expr derivative;
    int weight = 1;
    /// The argument of an inverse function, in the problem's variable.
    MaybeExpr argument;
    /// If value = offset + the sum of c * polylog(weight, w) over the pairs (c, w), the w'/w that they share.
    MaybeExpr rate;
    Expr offset;
    Replacements polylogarithms;
};

/// A polynomial in primitives, to be integrated by the variable t. It is no Tower: nothing divides by a primitive or
/// needs them independent, so log(c*x^n) and log(x) both stay as written, and a change of variable keeps them.
struct Problem {
    Expr integrand;
    Expr t;
    std::vector<Primitive> primitives;
    /// What t and the symbols for locally constant factors stand for, in the original variable.
    Replacements meanings;
    /// A logarithm of t in the original variable, if there is one simpler than log(t).
    MaybeExpr logarithm;

    /// `e` in the original variable.
    Expr display(const Expr& e) const;
    Expr unused_symbol() const;
    /// The problem for another integrand, without the primitives that it does not need.
    Problem with_integrand(const Expr& f) const;

    using Rewrite = FunctionRef<MaybeExpr(const Expr&)>;
    /// The problem in a variable z, which has the given value in t. `function` rewrites a function of t in z,
    /// and `differential` rewrites g as g dt/dz. Empty if either fails where it is needed.
    std::optional<Problem> in_variable(const Expr& z, const Expr& value, Rewrite function, Rewrite differential) const;
};

/// Of the factors with natural exponents and wanted bases, the base of the highest. Answers stay short when written in
/// it.
MaybeExpr base_of_highest_power(const Expr& product, Predicate is_wanted);

/// Empty unless f is a polynomial in primitives with algebraic coefficients. With exponentials or circular functions
/// of x, the variable is an exponential and x itself is a primitive.
std::optional<Problem> problem_of(const Expr& f, const Expr& x);

/// The problem in z = t^k, for the largest number or symbolic k other than 1 that fits.
std::optional<Problem> in_power_of_variable(const Problem& problem);

}  // namespace antideriv::transcendental
