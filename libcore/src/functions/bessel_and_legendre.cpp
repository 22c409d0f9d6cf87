// Bessel, Airy and Legendre functions.
#include "expr/pfq.hpp"
#include "functions/expansions.hpp"
#include "functions/families.hpp"

#include ANTIDERIV_ARB_HEADER(acb_hypgeom.h)

namespace antideriv::functions {
namespace {

template <Fn f>
MaybeExpr bessel_value(Operands a) {
    const Expr &n = a[0], &z = a[1];
    constexpr bool regular = f == Fn::bessel_j || f == Fn::bessel_i;
    constexpr bool modified = f == Fn::bessel_i || f == Fn::bessel_k;
    if (n.is_integer() && n.number().sign() < 0) return (modified ? Expr(1) : pow(-1, n)) * call(f, {-n, z});
    if (f == Fn::bessel_k && looks_negative(n)) return call(f, {negate_terms(n), z});
    if (!z.is_zero() || !n.is_number()) return std::nullopt;
    if (!regular && n.number().sign() < 0) return std::nullopt;
    if (!regular || n.number().sign() < 0) throw_pole(f, a);
    return n.is_zero() ? 1 : 0;
}

/// (lower * f(n-1, z) + upper * f(n+1, z))/2
template <Fn f, int lower, int upper>
MaybeExpr bessel_partial(Operands a, std::size_t index) {
    if (index != 1) return std::nullopt;
    return (lower * call(f, {a[0] - 1, a[1]}) + upper * call(f, {a[0] + 1, a[1]})) / 2;
}

/// Y and K have logarithms for an integer order, and so no such form (DLMF 10.2.3, 10.27.4).
template <Fn f>
MaybeExpr bessel_near_zero(Operands a) {
    const Expr &n = a[0], &z = a[1];
    const Expr square = (f == Fn::bessel_j || f == Fn::bessel_y ? -1 : 1) * z * z / 4;
    const auto series = [&](const Expr& order) { return pow(z / 2, order) * pfq({}, {order + 1}, square); };
    if (f == Fn::bessel_j || f == Fn::bessel_i) return series(n) / gamma_of(n + 1);
    if (n.is_integer()) return std::nullopt;
    const Expr falling = gamma_of(n) * series(negate_terms(n));
    const Expr rising = gamma_of(negate_terms(n)) * series(n);
    return f == Fn::bessel_k ? (falling + rising) / 2
                             : -(falling + cos(constants::pi() * n) * rising) / constants::pi();
}

/// Hankel's expansions (DLMF 10.17, 10.40), in the right half plane.
template <Fn f>
MaybeExpr bessel_far_out(Operands a, Heading direction) {
    using constants::i, constants::pi;
    const Expr &n = a[0], &z = a[1];
    const auto wave = [&](const Expr& rate, const Expr& phase) {
        const Expr series = pfq({rational(1, 2) + n, rational(1, 2) + negate_terms(n)}, {}, 1 / (2 * rate * z));
        return exp(distribute(rate, phase)) * series / (sqrt(2 * pi()) * sqrt(z));
    };
    if (f == Fn::bessel_k) return pi() * wave(-1, z);
    if (!direction().real.is_one()) return std::nullopt;
    // The small wave is all that is left where the large one ends or cancels.
    if (f == Fn::bessel_i) return wave(1, z) - sin(pi() * n) * wave(-1, z);
    const Expr phase = z - distribute(pi() / 2, n) - (f == Fn::bessel_j ? 1 : 3) * pi() / 4;
    return wave(i(), phase) + wave(-i(), phase);
}

/// On the real axis these are Bessel functions of a third order (DLMF 9.6).
template <Fn f>
MaybeExpr airy_far_out(Operands a, Heading direction) {
    constexpr bool is_slope = f == Fn::airy_dai || f == Fn::airy_dbi;
    constexpr bool is_ai = f == Fn::airy_ai || f == Fn::airy_dai;
    const Direction signs = direction();
    if (!signs.imaginary.is_zero() || !signs.real.is_number()) return std::nullopt;
    const Expr w = distribute(signs.real, a[0]);
    const Expr order = rational(is_slope ? 2 : 1, 3);
    const auto bessel = [&](Fn kind, int sign) {
        return (is_slope ? w : sqrt(w)) / sqrt(Expr(3)) * call(kind, {sign * order, 2 * pow(w, rational(3, 2)) / 3});
    };
    const int turn = is_slope ? -1 : 1;
    if (signs.real.is_one())
        return is_ai ? turn * bessel(Fn::bessel_k, 1) / constants::pi()
                     : bessel(Fn::bessel_i, 1) + bessel(Fn::bessel_i, -1);
    return is_ai ? (bessel(Fn::bessel_j, 1) + turn * bessel(Fn::bessel_j, -1)) / sqrt(Expr(3))
                 : bessel(Fn::bessel_j, -1) - turn * bessel(Fn::bessel_j, 1);
}

template <Fn f>
MaybeExpr airy_value(Operands a) {
    if (!a[0].is_zero()) return std::nullopt;
    const Expr scale = f == Fn::airy_ai ? 1 : f == Fn::airy_dai ? -1 : sqrt(Expr(3));
    const Expr third = rational(f == Fn::airy_ai || f == Fn::airy_bi ? 2 : 1, 3);
    return scale / (pow(3, third) * call(Fn::gamma, {third}));
}

template <Fn f>
void airy_ball(acb_ptr value, acb_srcptr z, slong precision) {
    const auto if_wanted = [&](Fn g) { return f == g ? value : nullptr; };
    acb_hypgeom_airy(if_wanted(Fn::airy_ai), if_wanted(Fn::airy_dai), if_wanted(Fn::airy_bi), if_wanted(Fn::airy_dbi),
                     z, precision);
}

/// Bonnet's recurrence, (k+1) P(k+1) = (2k+1) z P(k) - k P(k-1).
MaybeExpr legendre_polynomial(Operands a) {
    const Expr& z = a[1];
    const auto n = a[0].to_int();
    if (z.is_one()) return 1;
    if (!n || std::abs(*n) > largest_expanded_order) return std::nullopt;
    const Expr t = dummy_symbol({z});
    Expr previous = 0;
    Expr current = 1;
    for (int k = 0; k < (*n < 0 ? -*n - 1 : *n); ++k) {
        previous = std::exchange(current, multiply_out(((2 * k + 1) * t * current - k * previous) / (k + 1)));
    }
    return substitute(current, t, z);
}

MaybeExpr legendre_q_value(Operands a) {
    if (a[1].is_one() || is_nonpositive_integer(a[0] + 1)) throw_pole(Fn::legendre_q, a);
    return std::nullopt;
}

template <Fn f>
MaybeExpr legendre_partial(Operands a, std::size_t index) {
    if (index != 1) return std::nullopt;
    const Expr &n = a[0], &z = a[1];
    return (n + 1) * (z * call(f, a) - call(f, {n + 1, z})) / (1 - z * z);
}

/// Ferrers's functions, which are real on (-1, 1).
template <auto arb_function>
void legendre_ball(acb_ptr value, acb_srcptr n, acb_srcptr z, slong precision) {
    arb_function(value, n, raw(Ball()), z, 0, precision);
}

}  // namespace

Entries bessel_and_legendre() {
    constexpr auto special = FunctionClass::special;
    constexpr auto none = Symmetry::none;
    using enum Analyticity;
    // clang-format off
    return {
        {Fn::bessel_j, "bessel_j", "BesselJ", "BesselJ", "besselj", "J", "", 2, 2, special, none, branch_cut,
         bessel_value<Fn::bessel_j>, bessel_partial<Fn::bessel_j, 1, -1>, binary<acb_hypgeom_bessel_j>,
         {.family = Family::bessel, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>,
          .near_zero = bessel_near_zero<Fn::bessel_j>, .far_out = bessel_far_out<Fn::bessel_j>}},
        {Fn::bessel_y, "bessel_y", "BesselY", "BesselY", "bessely", "Y", "", 2, 2, special, none, branch_cut,
         bessel_value<Fn::bessel_y>, bessel_partial<Fn::bessel_y, 1, -1>, binary<acb_hypgeom_bessel_y>,
         {.family = Family::bessel, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>,
          .near_zero = bessel_near_zero<Fn::bessel_y>, .far_out = bessel_far_out<Fn::bessel_y>}},
        {Fn::bessel_i, "bessel_i", "BesselI", "BesselI", "besseli", "I", "", 2, 2, special, none, branch_cut,
         bessel_value<Fn::bessel_i>, bessel_partial<Fn::bessel_i, 1, 1>, binary<acb_hypgeom_bessel_i>,
         {.family = Family::bessel, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>,
          .near_zero = bessel_near_zero<Fn::bessel_i>, .far_out = bessel_far_out<Fn::bessel_i>}},
        {Fn::bessel_k, "bessel_k", "BesselK", "BesselK", "besselk", "K", "", 2, 2, special, none, branch_cut,
         bessel_value<Fn::bessel_k>, bessel_partial<Fn::bessel_k, -1, -1>, binary<acb_hypgeom_bessel_k>,
         {.family = Family::bessel, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>,
          .near_zero = bessel_near_zero<Fn::bessel_k>, .far_out = bessel_far_out<Fn::bessel_k>}},
        {Fn::airy_ai, "airy_ai", "AiryAi", "AiryAi", "airyai", "\\operatorname{Ai}", "", 1, 1, special, none,
         meromorphic, airy_value<Fn::airy_ai>,
         [](Operands a, std::size_t) -> MaybeExpr { return call(Fn::airy_dai, a); }, unary<airy_ball<Fn::airy_ai>>,
         {.family = Family::airy, .real_values = RealValues::real, .at_infinity = [](int) { return MaybeExpr(0); },
          .far_out = airy_far_out<Fn::airy_ai>}},
        {Fn::airy_bi, "airy_bi", "AiryBi", "AiryBi", "airybi", "\\operatorname{Bi}", "", 1, 1, special, none,
         meromorphic, airy_value<Fn::airy_bi>,
         [](Operands a, std::size_t) -> MaybeExpr { return call(Fn::airy_dbi, a); }, unary<airy_ball<Fn::airy_bi>>,
         {.family = Family::airy, .real_values = RealValues::real, .at_infinity = tends_to<constants::infinity>,
          .far_out = airy_far_out<Fn::airy_bi>}},
        {Fn::airy_dai, "airy_dai", "", "AiryAiPrime", "airyaiprime", "\\operatorname{Ai}'", "", 1, 1, special, none,
         meromorphic, airy_value<Fn::airy_dai>,
         [](Operands a, std::size_t) -> MaybeExpr { return a[0] * call(Fn::airy_ai, a); },
         unary<airy_ball<Fn::airy_dai>>,
         {.family = Family::airy, .real_values = RealValues::real, .at_infinity = tends_to<number<0>>,
          .far_out = airy_far_out<Fn::airy_dai>, .integral = "airy_ai(u)"}},
        {Fn::airy_dbi, "airy_dbi", "", "AiryBiPrime", "airybiprime", "\\operatorname{Bi}'", "", 1, 1, special, none,
         meromorphic, airy_value<Fn::airy_dbi>,
         [](Operands a, std::size_t) -> MaybeExpr { return a[0] * call(Fn::airy_bi, a); },
         unary<airy_ball<Fn::airy_dbi>>,
         {.family = Family::airy, .real_values = RealValues::real, .at_infinity = tends_to<constants::infinity>,
          .far_out = airy_far_out<Fn::airy_dbi>, .integral = "airy_bi(u)"}},
        {Fn::legendre_p, "legendre_p", "LegendreP", "LegendreP", "legendre", "P", "", 2, 2, special, none, branch_cut,
         legendre_polynomial, legendre_partial<Fn::legendre_p>, binary<legendre_ball<acb_hypgeom_legendre_p>>,
         {.family = Family::legendre, .singularities = [](Operands a) { return Exprs{a[1] - 1, a[1] + 1}; },
          .integral = "(legendre_p(n + 1, u) - legendre_p(n - 1, u))/(2*n + 1)"}},
        {Fn::legendre_q, "legendre_q", "LegendreQ", "LegendreQ", "", "Q", "", 2, 2, special, none, branch_cut,
         legendre_q_value, legendre_partial<Fn::legendre_q>, binary<legendre_ball<acb_hypgeom_legendre_q>>,
         {.family = Family::legendre, .singularities = [](Operands a) { return Exprs{a[1] - 1, a[1] + 1}; },
          .integral = "(legendre_q(n + 1, u) - legendre_q(n - 1, u))/(2*n + 1)"}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
