// Bessel, Airy and Legendre functions.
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
         {.family = Family::bessel, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>}},
        {Fn::bessel_y, "bessel_y", "BesselY", "BesselY", "bessely", "Y", "", 2, 2, special, none, branch_cut,
         bessel_value<Fn::bessel_y>, bessel_partial<Fn::bessel_y, 1, -1>, binary<acb_hypgeom_bessel_y>,
         {.family = Family::bessel, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>}},
        {Fn::bessel_i, "bessel_i", "BesselI", "BesselI", "besseli", "I", "", 2, 2, special, none, branch_cut,
         bessel_value<Fn::bessel_i>, bessel_partial<Fn::bessel_i, 1, 1>, binary<acb_hypgeom_bessel_i>,
         {.family = Family::bessel, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>}},
        {Fn::bessel_k, "bessel_k", "BesselK", "BesselK", "besselk", "K", "", 2, 2, special, none, branch_cut,
         bessel_value<Fn::bessel_k>, bessel_partial<Fn::bessel_k, -1, -1>, binary<acb_hypgeom_bessel_k>,
         {.family = Family::bessel, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>}},
        {Fn::airy_ai, "airy_ai", "AiryAi", "AiryAi", "airyai", "\\operatorname{Ai}", "", 1, 1, special, none,
         meromorphic, airy_value<Fn::airy_ai>,
         [](Operands a, std::size_t) -> MaybeExpr { return call(Fn::airy_dai, a); }, unary<airy_ball<Fn::airy_ai>>,
         {.family = Family::airy, .real_values = RealValues::real, .at_infinity = [](int) { return MaybeExpr(0); }}},
        {Fn::airy_bi, "airy_bi", "AiryBi", "AiryBi", "airybi", "\\operatorname{Bi}", "", 1, 1, special, none,
         meromorphic, airy_value<Fn::airy_bi>,
         [](Operands a, std::size_t) -> MaybeExpr { return call(Fn::airy_dbi, a); }, unary<airy_ball<Fn::airy_bi>>,
         {.family = Family::airy, .real_values = RealValues::real, .at_infinity = tends_to<constants::infinity>}},
        {Fn::airy_dai, "airy_dai", "", "AiryAiPrime", "airyaiprime", "\\operatorname{Ai}'", "", 1, 1, special, none,
         meromorphic, airy_value<Fn::airy_dai>,
         [](Operands a, std::size_t) -> MaybeExpr { return a[0] * call(Fn::airy_ai, a); },
         unary<airy_ball<Fn::airy_dai>>,
         {.family = Family::airy, .real_values = RealValues::real, .at_infinity = tends_to<number<0>>,
          .integral = "airy_ai(u)"}},
        {Fn::airy_dbi, "airy_dbi", "", "AiryBiPrime", "airybiprime", "\\operatorname{Bi}'", "", 1, 1, special, none,
         meromorphic, airy_value<Fn::airy_dbi>,
         [](Operands a, std::size_t) -> MaybeExpr { return a[0] * call(Fn::airy_bi, a); },
         unary<airy_ball<Fn::airy_dbi>>,
         {.family = Family::airy, .real_values = RealValues::real, .at_infinity = tends_to<constants::infinity>,
          .integral = "airy_bi(u)"}},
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
