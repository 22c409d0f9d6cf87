#pragma once

#include "algebra/germ.hpp"
#include "equation/equation.hpp"

// Each class of equations y' = f(x, y) satisfies an identity in the derivatives of f. One expansion of f at a point
// serves them all, and a method is passed over if its identity is proved to fail there. It is never chosen by it.
namespace antideriv::odes {

/// The members of a Slope, at the first sample point.
struct SlopeGerms {
    Germ f;
    Germ x;
    Germ y;
    Germ m;
    Germ n;

    static SlopeGerms of(const Slope& slope, int order);
    SlopeGerms exchanged() const { return {-n / m, y, x, n, m}; }
};

bool may_be_linear(const SlopeGerms& slope);
bool may_be_separable(const SlopeGerms& slope);
bool may_be_bernoulli(const SlopeGerms& slope);
bool may_be_exact(const SlopeGerms& slope);
bool may_be_homogeneous(const SlopeGerms& slope);
bool may_have_linear_argument(const SlopeGerms& slope);
bool may_have_linear_coefficients(const SlopeGerms& slope);
bool may_be_riccati(const SlopeGerms& slope);
/// Whether a function of g may be an integrating factor.
bool may_have_factor_in(const Germ& g, const SlopeGerms& slope);

// These take a Slope or its germs.

/// The k for which (x, y) -> (c x, c^k y) leaves the equation unchanged, if it is constant.
auto scaling_degree(const auto& slope) {
    const auto& [f, x, y, m, n] = slope;
    return (f + x * diff(f, x)) / (f - y * diff(f, y));
}

/// It vanishes if the level curves of f are lines.
auto bending(const auto& slope) {
    const auto& [f, x, y, m, n] = slope;
    const auto incline = -diff(f, x) / diff(f, y);
    return diff(incline, x) + incline * diff(incline, y);
}

}  // namespace antideriv::odes
