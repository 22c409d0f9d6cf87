#pragma once

#include <deque>

#include "expr/expr_map.hpp"
#include "presentation/sides.hpp"
#include "real_line/breaks.hpp"

namespace antideriv {

/// The points at which an antiderivative jumps although its integrand is real and bounded.
class JumpFinder {
public:
    JumpFinder(const Expr& antiderivative, const Expr& f, const Expr& x, std::span<const Replacements> samples,
               const Context& context);

    std::size_t count() const { return isolated.size() + periodic.size(); }
    /// The exact height of a jump, if it is found, and adds no %i to a formula that has none.
    MaybeExpr height(const Expr& point);
    /// The jumps that are isolated, and those that stand for all on the lattices. Empty if there may be others
    /// than these and the unlocated breaks.
    std::optional<Exprs> all_jumps();

    /// Whether x occurs in the integrand only inside circular functions.
    bool is_wave;
    Breaks breaks;
    Exprs isolated;
    /// Those in one period, rising.
    Exprs periodic;
    Expr period;

private:
    struct Instance {
        Instance(const Replacements& values, const Expr& antiderivative, const Expr& f, const Expr& x)
            : sample(values), sides(antiderivative, f, x) {}

        const Replacements& sample;
        Sides sides;
        ExprMap<Sides::Seen> seen;
    };

    Sides::Seen look_at(const Expr& point, Instance& instance);
    bool jumps_at(const Expr& point);
    void find_periodic();

    Expr antiderivative_;
    const Expr& x_;
    const Context& context_;
    std::deque<Instance> instances_;
    bool has_cases_;
    /// Whether `period` is one of the antiderivative itself.
    bool repeats_ = false;
    bool is_complete_ = true;
};

}  // namespace antideriv
