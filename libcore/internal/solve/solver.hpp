#pragma once

#include "cre/ring.hpp"
#include "solve/solve.hpp"

namespace antideriv {

/// Finds candidates for the zeros of an expression in one symbol. Transforming an equation may add false ones.
class Solver {
public:
    /// With `branch`, the integer that numbers the branches of one periodic function.
    Solver(Expr x, MaybeExpr branch, const Context& context, int depth = 0)
        : x_(std::move(x)), branch_(std::move(branch)), context_(context), depth_(depth) {}

    Solutions zeros(const Expr& e) const;

private:
    /// Empty where a method does not apply, or leaves part of its transformed equation unsolved.
    using Attempt = std::optional<Solutions>;

    Solutions zeros_of_factor(Ring& ring, const Fraction& f) const;
    Solver deeper(const Expr& unknown) const { return {unknown, branch_, context_, depth_ + 1}; }
    Attempt all_zeros(const Expr& e) const;
    /// Solves `e` for the symbol t, and then `meaning` = t for x.
    Attempt through(const Expr& e, const Expr& t, const Expr& meaning) const;
    Expr fresh_symbol(const Expr& e) const { return dummy_symbol({e, x_, branch_.value_or(0)}); }

    // inverses.cpp
    /// The solutions of kernel = value, for a value free of x.
    Solutions invert(const Expr& kernel, const Expr& value) const;
    Solutions invert_power(const Expr& kernel, const Expr& value) const;
    /// The solutions of u = value + k*period, for each value.
    Solutions periodic(const Expr& u, const Exprs& values, const Expr& period) const;

    // several_kernels.cpp: `kernels` are those of `e` that hold x.
    Attempt by_cases(const Expr& e, const Exprs& kernels) const;
    Attempt by_common_argument(const Expr& e, const Exprs& kernels) const;
    Attempt by_common_angle(const Expr& e, const Exprs& kernels) const;
    Attempt by_joining_logarithms(const Expr& e, const Exprs& kernels) const;
    Attempt by_eliminating_root(const Expr& e, const Exprs& kernels) const;
    Attempt by_taking_logarithms(const Expr& e, const Exprs& kernels) const;
    Attempt by_lambert_w(const Expr& e, const Exprs& kernels) const;

    Expr x_;
    MaybeExpr branch_;
    const Context& context_;
    int depth_;
};

/// Adds the solutions of one factor, which divides the equation so many times.
void merge(Solutions& total, const Solutions& part, int multiplicity = 1);

}  // namespace antideriv
