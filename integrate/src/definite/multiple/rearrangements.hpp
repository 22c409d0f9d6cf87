#pragma once

#include "real_line/interval.hpp"

// Other ways to run through the domain of a double integral. They keep its value if it converges absolutely.
namespace antideriv {

/// The integral of inner.f by inner.x, and then by x from `low` to `high`.
struct DoubleIntegral {
    Definite inner;
    Expr x;
    Expr low;
    Expr high;

    Definite nested() const { return {call(Fn::integral, {inner.f, inner.x, inner.low, inner.high}), x, low, high}; }
    /// The context of the points inside, if both pairs of limits rise.
    Context inside(const Context& context) const { return inside_of(inner, inside_of({0, x, low, high}, context)); }
};

/// A product with one definite integral among its factors, with both pairs of limits made to rise.
std::optional<DoubleIntegral> as_double_integral(const Definite& integral, const Context& context);

/// Parts whose sum is the integral in the other order; none if the limits cannot be inverted.
std::vector<DoubleIntegral> exchanged(const DoubleIntegral& integral, const Context& context);

/// Over the plane or an ellipse about the origin, or a half or a quarter of one. The radius is the inner variable.
std::optional<DoubleIntegral> in_polar_coordinates(const DoubleIntegral& integral, const Context& context);

/// Whether the domain is proved to be bounded, and the integrand to be continuous on it and on its border.
bool is_proper(const DoubleIntegral& integral, const Context& context);

/// A bound on abs(f) that is as easy to integrate as may be.
Expr majorant(const Expr& f, const Context& context);

}  // namespace antideriv
