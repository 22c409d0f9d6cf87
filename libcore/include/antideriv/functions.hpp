#pragma once

#include <initializer_list>

#include "antideriv/expr.hpp"

namespace antideriv {

/// The built-in functions, with Maxima's names and argument order. A release may add some, and renumber them.
enum class Fn : std::uint8_t {
    user,        ///< Any other function; Expr::name() tells which.
    derivative,  ///< (f(u1, ..., uk), n1, ..., nk): f differentiated ni times in its i-th argument.
    integral,    ///< (f, t) or (f, t, low, high), unevaluated.
    rootsum,     ///< (polynomial, t, summand)
    list,
    equal,
    not_equal,
    less,
    less_equal,
    greater,
    greater_equal,
    log,
    sin,
    cos,
    tan,
    cot,
    sec,
    csc,
    sinh,
    cosh,
    tanh,
    coth,
    sech,
    csch,
    asin,
    acos,
    atan,
    acot,
    asec,
    acsc,
    asinh,
    acosh,
    atanh,
    acoth,
    asech,
    acsch,
    atan2,
    abs,
    signum,
    unit_step,
    floor,
    ceiling,
    erf,
    erfc,
    erfi,
    fresnel_s,
    fresnel_c,
    expintegral_ei,
    expintegral_e,
    expintegral_li,
    expintegral_si,
    expintegral_ci,
    expintegral_shi,
    expintegral_chi,
    gamma,
    gamma_incomplete,
    log_gamma,
    polygamma,
    factorial,
    zeta,
    polylog,
    lerch_phi,
    lambert_w,
    elliptic_f,
    elliptic_e,
    elliptic_pi,
    elliptic_kc,
    elliptic_ec,
    hypergeometric,
    appell_f1,
    kummer_m,
    kummer_u,
    bessel_j,
    bessel_y,
    bessel_i,
    bessel_k,
    airy_ai,
    airy_bi,
    airy_dai,
    airy_dbi,
    legendre_p,
    legendre_q,
    piecewise,    ///< ([value, condition], ...): the first case that applies.
    logical_and,  ///< Of any number of conditions; of none, it is `true`.
    logical_or,   ///< Of none, it is `false`.
    integer,      ///< The condition that the argument is an integer.
    noninteger,
    sinc,
    dirac_delta,  ///< (u), or (u, n) for the n-th derivative.
    beta,
    beta_incomplete,
    binomial,
    pochhammer,
    gamma_incomplete_lower,
    barnes_g,
    bernpoly,
    eulerpoly,
    struve_h,
    struve_l,
    hankel_1,
    hankel_2,
    whittaker_m,
    whittaker_w,
    parabolic_cylinder_d,
    hermite,
    laguerre,
    gen_laguerre,
    chebyshev_t,
    chebyshev_u,
    ultraspherical,
    jacobi_p,
    assoc_legendre_p,
    assoc_legendre_q,
    carlson_rc,
    carlson_rd,
    carlson_rf,
    carlson_rg,
    carlson_rj,
    jacobi_am,
    jacobi_sn,
    jacobi_cn,
    jacobi_dn,
    jacobi_ns,
    jacobi_nc,
    jacobi_nd,
    jacobi_sc,
    jacobi_sd,
    jacobi_cs,
    jacobi_cd,
    jacobi_ds,
    jacobi_dc,
    weierstrass_p,
    weierstrass_p_prime,
    weierstrass_zeta,
    weierstrass_sigma,
    meijer_g,   ///< ([a1..an], [..ap], [b1..bm], [..bq], z)
    mathieu_c,  ///< (a, q, z): the solution of y'' + (a - 2 q cos(2 z)) y = 0 with y(0) = 1 and y'(0) = 0.
    mathieu_s,  ///< Likewise, with y(0) = 0 and y'(0) = 1.
    mathieu_c_prime,
    mathieu_s_prime,
};

/// A built-in function applied to its arguments. Special values and symmetries are applied at once.
Expr call(Fn function, std::span<const Expr> arguments);
inline Expr call(Fn function, std::initializer_list<Expr> arguments) {
    return call(function, std::span(arguments.begin(), arguments.size()));
}
/// An arbitrary function, such as f(x).
Expr user_call(std::string_view name, std::span<const Expr> arguments);

inline Expr list(std::span<const Expr> items) { return call(Fn::list, items); }
inline Expr equation(const Expr& left, const Expr& right) { return call(Fn::equal, {left, right}); }
inline Expr log(const Expr& u) { return call(Fn::log, {u}); }
inline Expr sin(const Expr& u) { return call(Fn::sin, {u}); }
inline Expr cos(const Expr& u) { return call(Fn::cos, {u}); }
inline Expr tan(const Expr& u) { return call(Fn::tan, {u}); }
inline Expr cot(const Expr& u) { return call(Fn::cot, {u}); }
inline Expr sec(const Expr& u) { return call(Fn::sec, {u}); }
inline Expr csc(const Expr& u) { return call(Fn::csc, {u}); }
inline Expr sinh(const Expr& u) { return call(Fn::sinh, {u}); }
inline Expr cosh(const Expr& u) { return call(Fn::cosh, {u}); }
inline Expr tanh(const Expr& u) { return call(Fn::tanh, {u}); }
inline Expr asin(const Expr& u) { return call(Fn::asin, {u}); }
inline Expr acos(const Expr& u) { return call(Fn::acos, {u}); }
inline Expr atan(const Expr& u) { return call(Fn::atan, {u}); }
inline Expr asinh(const Expr& u) { return call(Fn::asinh, {u}); }
inline Expr acosh(const Expr& u) { return call(Fn::acosh, {u}); }
inline Expr atanh(const Expr& u) { return call(Fn::atanh, {u}); }
inline Expr abs(const Expr& u) { return call(Fn::abs, {u}); }

}  // namespace antideriv
