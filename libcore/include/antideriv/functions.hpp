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
