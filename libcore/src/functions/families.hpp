#pragma once

#include "expr/function_info.hpp"
#include "expr/pfq.hpp"
#include "numeric/arb.hpp"

// The registry's entries, a family to a file, and what the families share.
namespace antideriv::functions {

using Entries = std::vector<FunctionInfo>;
using Balls = std::span<const Ball>;

Entries structural();
Entries conditions();
Entries logarithm();
Entries trigonometric();
Entries inverse();
Entries piecewise();
Entries exponential_integrals();
Entries gamma_and_zeta();
Entries elliptic();
Entries hypergeometric();
Entries bessel_and_legendre();
Entries sinc_and_impulse();
Entries kin_of_gamma();
Entries bernoulli_and_euler();
Entries struve_and_hankel();
Entries whittaker();
Entries orthogonal_polynomials();
Entries carlson();
Entries jacobi();
Entries weierstrass();
Entries meijer();
Entries mathieu();

/// The largest integer argument for which a special value is written out.
constexpr int largest_expanded_order = 20;

[[noreturn]] void throw_pole(Fn function, Operands arguments);
/// u, if `e` is %i*u term by term.
MaybeExpr imaginary_multiple(const Expr& e);
/// Whether `e` holds no symbol and is proved real.
bool is_real_constant(const Expr& e);

/// The degree, if a polynomial of it is written out.
inline std::optional<int> small_degree(const Expr& n) {
    const auto degree = n.to_int();
    return degree && *degree >= 0 && *degree <= largest_expanded_order ? degree : std::nullopt;
}
inline Expr gamma_of(const Expr& z) { return call(Fn::gamma, {z}); }
/// 1/gamma(z), which is zero at the poles.
inline Expr reciprocal_gamma(const Expr& z) { return is_nonpositive_integer(z) ? 0 : 1 / gamma_of(z); }
/// a (a+1) ... (a+n-1)
Expr rising_product(const Expr& a, int n);

inline MaybeExpr zero_at_zero(Operands a) { return a[0].is_zero() ? MaybeExpr(0) : std::nullopt; }

template <Fn function>
MaybeExpr pole_at_zero(Operands a) {
    if (a[0].is_zero()) throw_pole(function, a);
    return std::nullopt;
}

/// The singularity of a function that has one, where its last argument takes this value.
template <int value>
Exprs singular_at(Operands a) {
    return {a.back() - value};
}
/// The poles at 0, -1, -2 and so on are among the zeros of this.
inline Exprs at_integers(Operands a) { return {sin(constants::pi() * a.back())}; }
/// The limit at plus infinity, of a function that has none at minus infinity or gets it by symmetry.
template <auto value>
MaybeExpr tends_to(int sign) {
    return sign > 0 ? MaybeExpr(value()) : std::nullopt;
}
inline Expr right_angle() { return constants::pi() / 2; }
template <int numerator, int denominator = 1>
Expr number() {
    return rational(numerator, denominator);
}

/// The evaluator that is one call into Arb, with the given flags before the precision.
template <auto arb_function, int... flags>
void unary(Ball& value, Balls a, const Expr& /*call*/, long precision) {
    arb_function(raw(value), raw(a[0]), flags..., precision);
}

template <auto arb_function, int... flags>
void binary(Ball& value, Balls a, const Expr& /*call*/, long precision) {
    arb_function(raw(value), raw(a[0]), raw(a[1]), flags..., precision);
}

template <auto arb_function, int... flags>
void ternary(Ball& value, Balls a, const Expr& /*call*/, long precision) {
    arb_function(raw(value), raw(a[0]), raw(a[1]), raw(a[2]), flags..., precision);
}

}  // namespace antideriv::functions
