#include "first_order/first_degree/signatures.hpp"

#include "algebra/probe.hpp"

namespace antideriv::odes {

SlopeGerms SlopeGerms::of(const Slope& slope, int order) {
    const Expr variables[] = {slope.x, slope.y};
    const auto germ = [&](const Expr& e) { return sampled_germ(e, variables, order); };
    const Germ m = germ(slope.m);
    const Germ n = germ(slope.n);
    return {-m / n, germ(slope.x), germ(slope.y), m, n};
}

bool may_be_linear(const SlopeGerms& slope) { return !diff(diff(slope.f, slope.y), slope.y).is_nonzero(); }

bool may_be_separable(const SlopeGerms& slope) {
    const auto& [f, x, y, m, n] = slope;
    return !(f * diff(diff(f, x), y) - diff(f, x) * diff(f, y)).is_nonzero();
}

/// f = g y + h y^k has f_yy = k (k - 1) h y^(k-2) and y f_y - f = (k - 1) h y^k.
bool may_be_bernoulli(const SlopeGerms& slope) {
    const auto& [f, x, y, m, n] = slope;
    const Germ f_y = diff(f, y);
    return !(y * y * diff(f_y, y) / (y * f_y - f)).varies();
}

bool may_be_exact(const SlopeGerms& slope) { return !(diff(slope.m, slope.y) - diff(slope.n, slope.x)).is_nonzero(); }

bool may_be_homogeneous(const SlopeGerms& slope) { return !scaling_degree(slope).varies(); }

bool may_have_linear_argument(const SlopeGerms& slope) {
    return !(diff(slope.f, slope.x) / diff(slope.f, slope.y)).varies();
}

bool may_have_linear_coefficients(const SlopeGerms& slope) { return !bending(slope).is_nonzero(); }

bool may_be_riccati(const SlopeGerms& slope) {
    return !diff(diff(diff(slope.f, slope.y), slope.y), slope.y).is_nonzero();
}

bool may_have_factor_in(const Germ& g, const SlopeGerms& slope) {
    const auto& [f, x, y, m, n] = slope;
    const Germ g_x = diff(g, x);
    const Germ g_y = diff(g, y);
    const Germ rate = (diff(m, y) - diff(n, x)) / (n * g_x - m * g_y);
    return !(diff(rate, x) * g_y - diff(rate, y) * g_x).is_nonzero();
}

}  // namespace antideriv::odes
