#pragma once

#include <vector>

#include "real_line/approach.hpp"

namespace antideriv {

/// Quadrature stops 2^-40 short of a break, or at 2^40. The one-sided limit, itself confirmed, covers the rest.
constexpr long uncompared_closeness = 40;

/// An exact number that is so far from the point.
Ball uncompared_edge(const Expr& point, Side side);

/// The values of an antiderivative with no symbol but x. Those at the edges serve both its limits and its rise.
class Primitive {
public:
    static constexpr long usual_precision = 192;

    Primitive(const Expr& formula, const Expr& x) : formula_(formula), x_(x) {}

    Ball operator()(const Ball& point, long precision);
    /// Whether the values near the point bear out the claim.
    bool has_limit(const Limit& claim, const Expr& point, Side side);

private:
    bool has_settled_at(const Expr& value, const Expr& point, Side side);

    const Expr& formula_;
    const Expr& x_;
    std::optional<RealFunction> compiled_;
    /// Points and values, at the usual precision.
    std::vector<std::pair<Ball, Ball>> known_;
};

}  // namespace antideriv
