// Legendre's elliptic integrals, in the amplitude phi and the parameter m = k^2.
#include "functions/families.hpp"

#include ANTIDERIV_ARB_HEADER(acb_elliptic.h)

namespace antideriv::functions {
namespace {

using constants::pi;

Expr delta(const Expr& phi, const Expr& m) { return sqrt(1 - m * pow(sin(phi), 2)); }
Expr first_kind(const Expr& phi, const Expr& m) { return call(Fn::elliptic_f, {phi, m}); }
Expr second_kind(const Expr& phi, const Expr& m) { return call(Fn::elliptic_e, {phi, m}); }

template <Fn complete>
MaybeExpr incomplete_value(Operands a) {
    const Expr &phi = a[0], &m = a[1];
    if (phi.is_zero() || m.is_zero()) return phi;
    if (without_numeric_factor(phi) == pi() && (2 * numeric_factor(phi)).is_integer()) {
        return 2 * numeric_factor(phi) * call(complete, {m});
    }
    return std::nullopt;
}

MaybeExpr first_kind_partial(Operands a, std::size_t index) {
    const Expr &phi = a[0], &m = a[1];
    if (index == 0) return 1 / delta(phi, m);
    return second_kind(phi, m) / (2 * m * (1 - m)) - first_kind(phi, m) / (2 * m) -
           sin(phi) * cos(phi) / (2 * (1 - m) * delta(phi, m));
}

MaybeExpr second_kind_partial(Operands a, std::size_t index) {
    const Expr &phi = a[0], &m = a[1];
    return index == 0 ? delta(phi, m) : (second_kind(phi, m) - first_kind(phi, m)) / (2 * m);
}

MaybeExpr third_kind_value(Operands a) {
    if (a[1].is_zero()) return 0;
    return a[0].is_zero() ? MaybeExpr(first_kind(a[1], a[2])) : std::nullopt;
}

MaybeExpr third_kind_partial(Operands a, std::size_t index) {
    const Expr &n = a[0], &phi = a[1], &m = a[2];
    const Expr pole = 1 - n * pow(sin(phi), 2);
    if (index == 1) return 1 / (pole * delta(phi, m));
    const Expr third = call(Fn::elliptic_pi, a);
    const Expr sin_cos = sin(phi) * cos(phi);
    if (index == 2) return ((second_kind(phi, m) - m * sin_cos / delta(phi, m)) / (m - 1) + third) / (2 * (n - m));
    return (second_kind(phi, m) + ((m - n) * first_kind(phi, m) + (n * n - m) * third) / n -
            n * delta(phi, m) * sin_cos / pole) /
           (2 * (m - n) * (n - 1));
}

/// Carlson's forms, which hold for |Re phi| <= pi/2. Arb's own reduction fails on the edge of that strip,
/// where the amplitude asin(u) lies for a real |u| > 1.
void on_edge_of_strip(Ball& value, Fn kind, Balls a, long precision) {
    acb_srcptr m = raw(a.back());
    Ball sine, square, x, y, term;
    const Ball one(1.0);
    acb_sin(raw(sine), raw(a[a.size() - 2]), precision);
    arb_zero(acb_imagref(raw(sine)));
    acb_sqr(raw(square), raw(sine), precision);
    acb_sub(raw(x), raw(one), raw(square), precision);
    y = one;
    acb_submul(raw(y), m, raw(square), precision);
    acb_elliptic_rf(raw(value), raw(x), raw(y), raw(one), 0, precision);
    if (kind != Fn::elliptic_f) {
        Ball p = one;
        if (kind == Fn::elliptic_pi) acb_submul(raw(p), raw(a[0]), raw(square), precision);
        acb_elliptic_rj(raw(term), raw(x), raw(y), raw(one), raw(p), 0, precision);
        acb_mul(raw(term), raw(term), raw(square), precision);
        acb_div_si(raw(term), raw(term), kind == Fn::elliptic_pi ? 3 : -3, precision);
        acb_addmul(raw(value), raw(term), kind == Fn::elliptic_pi ? raw(a[0]) : m, precision);
    }
    acb_mul(raw(value), raw(value), raw(sine), precision);
}

bool is_on_edge_of_strip(const Expr& amplitude, const Ball& value, long precision) {
    if (!(amplitude.is(Fn::asin) || amplitude.is(Fn::acsc)) || value.is_real()) return false;
    Ball cosine;
    arb_cos(acb_realref(raw(cosine)), acb_realref(raw(value)), precision);
    return cosine.contains_zero() && value.accurate_bits() > precision / 2;
}

/// At an odd number of quarter turns, and unless n and m are left of 1, Arb finds the third kind by a quadrature that
/// starts on a branch point. For many digits that takes minutes, and cannot be interrupted.
bool defeats_quadrature(Balls a, long precision) {
    constexpr long most_bits = 128;
    const auto is_left_of_one = [&](const Ball& z) {
        return arb_is_negative(acb_realref(raw(difference(z, Ball(1.0), precision)))) != 0;
    };
    if (precision <= most_bits || (is_left_of_one(a[0]) && is_left_of_one(a[2]))) return false;
    Ball cosine;
    acb_cos(raw(cosine), raw(a[1]), precision);
    return cosine.contains_zero();
}

template <auto evaluate_in_arb>
void incomplete_ball(Ball& value, Balls a, const Expr& call, long precision) {
    if (call.is(Fn::elliptic_pi) && defeats_quadrature(a, precision)) return acb_indeterminate(raw(value));
    const std::size_t amplitude = a.size() - 2;
    if (is_on_edge_of_strip(call[amplitude], a[amplitude], precision)) {
        return on_edge_of_strip(value, call.function(), a, precision);
    }
    evaluate_in_arb(value, a, call, precision);
}

MaybeExpr complete_first_value(Operands a) {
    if (a[0].is_one()) throw_pole(Fn::elliptic_kc, a);
    return a[0].is_zero() ? MaybeExpr(pi() / 2) : std::nullopt;
}

MaybeExpr complete_second_value(Operands a) {
    if (a[0].is_one()) return 1;
    return a[0].is_zero() ? MaybeExpr(pi() / 2) : std::nullopt;
}

/// The integrand is singular where 1 - m sin(phi)^2 vanishes, or 1 - n sin(phi)^2. Past a quarter turn, 1 has
/// been a value of sin(phi)^2.
Exprs amplitude_singularities(Operands a) {
    const Expr square = pow(sin(a[a.size() - 2]), 2);
    if (a.size() == 2) return {1 - a[1] * square, a[1] - 1};
    return {1 - a[0] * square, 1 - a[2] * square, a[0] - 1, a[2] - 1};
}

}  // namespace

Entries elliptic() {
    constexpr auto special = FunctionClass::special;
    constexpr auto none = Symmetry::none;
    constexpr auto cut = Analyticity::branch_cut;
    // clang-format off
    return {
        {Fn::elliptic_f, "elliptic_f", "", "EllipticF", "elliptic_f", "F", "", 2, 2, special, none, cut,
         incomplete_value<Fn::elliptic_kc>, first_kind_partial, incomplete_ball<binary<acb_elliptic_f, 0>>,
         {.family = Family::incomplete_elliptic, .is_quadrature = true, .singularities = amplitude_singularities}},
        {Fn::elliptic_e, "elliptic_e", "", "EllipticE", "elliptic_e", "E", "", 2, 2, special, none, cut,
         incomplete_value<Fn::elliptic_ec>, second_kind_partial, incomplete_ball<binary<acb_elliptic_e_inc, 0>>,
         {.family = Family::incomplete_elliptic, .is_quadrature = true, .singularities = amplitude_singularities}},
        {Fn::elliptic_pi, "elliptic_pi", "", "EllipticPi", "elliptic_pi", "\\Pi", "", 3, 3, special, none, cut,
         third_kind_value, third_kind_partial, incomplete_ball<ternary<acb_elliptic_pi_inc, 0>>,
         {.family = Family::incomplete_elliptic, .is_quadrature = true, .singularities = amplitude_singularities}},
        {Fn::elliptic_kc, "elliptic_kc", "EllipticK", "EllipticK", "elliptic_k", "K", "", 1, 1, special, none, cut,
         complete_first_value,
         [](Operands a, std::size_t) -> MaybeExpr {
             return (call(Fn::elliptic_ec, a) / (1 - a[0]) - call(Fn::elliptic_kc, a)) / (2 * a[0]);
         }, unary<acb_elliptic_k>,
         {.family = Family::complete_elliptic, .singularities = singular_at<1>}},
        {Fn::elliptic_ec, "elliptic_ec", "", "EllipticE", "elliptic_e", "E", "", 1, 1, special, none, cut,
         complete_second_value,
         [](Operands a, std::size_t) -> MaybeExpr {
             return (call(Fn::elliptic_ec, a) - call(Fn::elliptic_kc, a)) / (2 * a[0]);
         }, unary<acb_elliptic_e>,
         {.family = Family::complete_elliptic, .singularities = singular_at<1>}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
