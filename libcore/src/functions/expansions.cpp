#include "functions/expansions.hpp"

#include "expr/cost.hpp"
#include "expr/pfq.hpp"

namespace antideriv::functions {
namespace {

using constants::euler_gamma;
using constants::i;
using constants::pi;

/// gamma_incomplete(a, z) * z^(1-a) for large z.
Expr gamma_tail(const Expr& a, const Expr& z) { return exp(-z) * pfq({1, 1 - a}, {}, -1 / z); }
/// E_1(z) for large z.
Expr e1_tail(const Expr& z) { return gamma_tail(0, z) / z; }
Expr ei(const Expr& z) { return call(Fn::expintegral_ei, {z}); }

/// C(u) + sign i S(u)
Expr fresnel_spiral(const Expr& u, int sign) {
    return (1 + sign * i()) * call(Fn::erf, {(1 - sign * i()) * sqrt(pi()) * u / 2}) / 2;
}

// Of Si and Ci for sign -1, and of Shi and Chi for 1.
Expr sine_integral_series(const Expr& u, int sign) {
    return u * pfq({rational(1, 2)}, {rational(3, 2), rational(3, 2)}, sign * u * u / 4);
}
Expr cosine_integral_series(const Expr& u, int sign) {
    const Expr z = sign * u * u / 4;
    return euler_gamma() + log(u) + z * pfq({1, 1}, {2, 2, rational(3, 2)}, z);
}

}  // namespace

MaybeExpr erf_far_out(Operands a, Heading direction) {
    return direction().real - gamma_tail(rational(1, 2), a[0] * a[0]) / (sqrt(pi()) * a[0]);
}
MaybeExpr erfi_far_out(Operands a, Heading direction) {
    return i() * direction().imaginary + gamma_tail(rational(1, 2), -a[0] * a[0]) / (sqrt(pi()) * a[0]);
}
MaybeExpr fresnel_s_far_out(Operands a, Heading /*direction*/) {
    return (fresnel_spiral(a[0], 1) - fresnel_spiral(a[0], -1)) / (2 * i());
}
MaybeExpr fresnel_c_far_out(Operands a, Heading /*direction*/) {
    return (fresnel_spiral(a[0], 1) + fresnel_spiral(a[0], -1)) / 2;
}
MaybeExpr gamma_incomplete_far_out(Operands a, Heading /*direction*/) {
    return pow(a[1], a[0] - 1) * gamma_tail(a[0], a[1]);
}
MaybeExpr ei_far_out(Operands a, Heading direction) { return i() * pi() * direction().imaginary - e1_tail(-a[0]); }
MaybeExpr si_far_out(Operands a, Heading direction) {
    return direction().real * pi() / 2 + (e1_tail(i() * a[0]) - e1_tail(-i() * a[0])) / (2 * i());
}
MaybeExpr ci_far_out(Operands a, Heading /*direction*/) {
    return log(a[0]) - log(a[0] * a[0]) / 2 - (e1_tail(i() * a[0]) + e1_tail(-i() * a[0])) / 2;
}
MaybeExpr shi_far_out(Operands a, Heading /*direction*/) {
    if (cost_of(a[0]).looks_complex) return std::nullopt;
    return (ei(a[0]) - ei(-a[0])) / 2;
}
MaybeExpr chi_far_out(Operands a, Heading /*direction*/) {
    if (cost_of(a[0]).looks_complex) return std::nullopt;
    return (ei(a[0]) + ei(-a[0])) / 2 + log(a[0]) - log(a[0] * a[0]) / 2;
}

MaybeExpr gamma_near_zero(Operands a) { return call(Fn::gamma, {a[0] + 1}) / a[0]; }

/// Negative integer orders come from order 0, by gamma(s+1, z) = s gamma(s, z) + z^s exp(-z).
MaybeExpr gamma_incomplete_near_zero(Operands a) {
    constexpr int lowest_order = -40;
    const Expr &s = a[0], &z = a[1];
    if (!s.is_integer() || s.number() > 0) return call(Fn::gamma, {s}) - pow(z, s) / s * pfq({s}, {s + 1}, -z);
    if (s.number() < lowest_order) throw Error(Error::Cause::limit, "an order is past the limit of -40 for series");
    Expr value = z * pfq({1, 1}, {2, 2}, -z) - euler_gamma() - log(z);
    for (int k = -1; k >= s.number(); --k) value = (value - pow(z, k) * exp(-z)) / k;
    return value;
}

MaybeExpr ei_near_zero(Operands a) {
    return euler_gamma() + (log(a[0]) - log(1 / a[0])) / 2 + a[0] * pfq({1, 1}, {2, 2}, a[0]);
}
MaybeExpr si_near_zero(Operands a) { return sine_integral_series(a[0], -1); }
MaybeExpr ci_near_zero(Operands a) { return cosine_integral_series(a[0], -1); }
MaybeExpr shi_near_zero(Operands a) { return sine_integral_series(a[0], 1); }
MaybeExpr chi_near_zero(Operands a) { return cosine_integral_series(a[0], 1); }

}  // namespace antideriv::functions
