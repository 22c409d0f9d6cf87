#pragma once

#include "expr/tree.hpp"
#include "numeric/ball.hpp"

namespace antideriv::odes {

/// Numbers for the parameters of a problem. They decide each question about it, and the questions are remembered:
/// what was found at the sample holds in the cell where they all have the same answers.
class Sample {
public:
    static constexpr long precision = 320;

    Sample() = default;
    explicit Sample(Replacements values) : values_(std::move(values)) {}

    const Replacements& values() const { return values_; }
    /// `e` with the numbers put in.
    Expr fix(const Expr& e) const { return substitute(e, values_); }
    /// The value of `e`, with those of some further symbols. Tiny imaginary parts are dropped.
    Ball value(const Expr& e, const std::vector<std::pair<Expr, Ball>>& others = {}) const;

    /// Notes that something depends on the sign of this function of the parameters, and on its being analytic.
    void watch(const Expr& e);
    /// Only on its being analytic.
    void watch_breaks_of(const Expr& e);
    const Exprs& watched() const { return watched_; }

private:
    Replacements values_;
    Exprs watched_;
};

/// -1, 0 if the ball holds zero, or 1. Empty unless it is finite and real.
std::optional<int> sign_of_ball(const Ball& value);
inline Ball minus(const Ball& a, const Ball& b) { return difference(a, b, Sample::precision); }
/// An upper bound of |value| times a positive factor, also where a double cannot hold it.
Ball size_of(const Ball& value, double factor = 1);
/// Whether the first of two real numbers is proved to be the smaller.
bool is_below(const Ball& a, const Ball& b);

}  // namespace antideriv::odes
