#pragma once

#include <unordered_map>

#include "expr/tree.hpp"
#include "numeric/ball.hpp"

// Enclosures of an expression in t that hold on a whole tail, 0 < t <= 2^-closeness.
namespace antideriv::bounds {

/// For each t on the tail the value lies in factor * t^order * log(1/t)^logs * exp(rate).
/// The factor is not finite if nothing is known.
struct Bound {
    Ball factor;
    Number order;
    Number logs;
    /// Zero, or a sum of unbounded terms in t.
    Expr rate;
};

/// An unknown function of t with values from 0 to 1. Equal labels stand for the same one.
Expr share(const Expr& label);
bool is_share(const Expr& e);

/// Whether the ball is clear of the negative real axis and of zero.
bool is_off_cut(const Ball& ball);

class Bounder {
public:
    using Constants = std::vector<std::pair<Expr, Ball>>;
    /// The closeness is at least 2, so that log(1/t) > 1. Any symbol but t has a value among the constants.
    Bounder(Expr t, long closeness, long precision, Constants constants = {});

    Bound operator()(const Expr& e);

    /// A ball that holds all values on the tail.
    Ball enclosure(const Bound& bound);
    /// The integral over the tail.
    Ball integral(const Bound& bound);
    /// A coarser bound whose rate is zero.
    Bound without_rate(const Bound& bound);
    bool tends_to_zero(const Bound& bound);
    /// Whether the factor alone gives the direction in the complex plane.
    bool has_real_rate(const Bound& bound);
    bool is_real(const Bound& bound) { return bound.factor.is_real() && has_real_rate(bound); }
    bool is_imaginary(const Bound& bound);
    /// Whether the scale grows without bound.
    bool is_large(const Bound& bound);

    const Expr& variable() const { return t_; }

private:
    // Arithmetic on scales.
    static Bound unbounded();
    Ball times(Ball a, const Ball& b) const;
    Ball power(const Ball& base, const Ball& exponent) const;
    Ball at_width(const Number& order, const Number& logs) const;
    Ball range(const Number& order, const Number& logs) const;
    Ball moment(const Number& order, const Number& logs) const;
    Bound product(const Bound& a, const Bound& b) const;
    Bound add(const Bound& a, const Bound& b);
    Bound falling_exponential(const Bound& exponent);

    // By the kind of expression.
    Bound compute(const Expr& e);
    Bound of_exponential(const Expr& exponent);
    Bound of_logarithm(const Expr& argument);
    Bound of_power(const Expr& base, const Expr& exponent);
    Bound of_call(const Expr& e);
    Bound of_large_argument(const Expr& e);
    Bound of_kummer_u(const Expr& e);

    // Where leading terms cancel.
    Bound sharpened(const Expr& e, const Bound& rough);
    std::optional<Bound> by_slope(const Expr& e);
    std::optional<Bound> by_derivative(const Expr& e);
    MaybeExpr limit_of_operands(const Expr& e);
    bool is_smooth(const Expr& e);

    Expr t_;
    long closeness_;
    long precision_;
    Constants constants_;
    /// log(1/t) at the wide end.
    Ball least_logarithm_;
    int sharpenings_ = 0;
    std::unordered_map<Expr, Bound> known_;
};

}  // namespace antideriv::bounds
