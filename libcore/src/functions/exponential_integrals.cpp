// The error functions, and the Fresnel, exponential, logarithmic and trigonometric integrals.
#include "functions/expansions.hpp"
#include "functions/families.hpp"

#include ANTIDERIV_ARB_HEADER(acb_hypgeom.h)

namespace antideriv::functions {
namespace {

using constants::pi;

/// f(0) = 0, and f(%i*u) = sign*%i*partner(u).
template <Fn partner, int sign = 1>
MaybeExpr odd_value(Operands a) {
    if (const MaybeExpr u = imaginary_multiple(a[0])) return sign * constants::i() * call(partner, {*u});
    return zero_at_zero(a);
}

Expr gaussian(const Expr& exponent) { return 2 * exp(exponent) / sqrt(pi()); }

template <Expr (*numerator)(const Expr&)>
MaybeExpr over_argument(Operands a, std::size_t /*index*/) {
    return numerator(a[0]) / a[0];
}

void fresnel_sine(acb_ptr value, acb_srcptr u, slong precision) {
    acb_hypgeom_fresnel(value, nullptr, u, 1, precision);
}

void fresnel_cosine(acb_ptr value, acb_srcptr u, slong precision) {
    acb_hypgeom_fresnel(nullptr, value, u, 1, precision);
}

MaybeExpr generalized_integral_value(Operands a) {
    const Expr &n = a[0], &z = a[1];
    if (z.is_zero() && n.is_number()) {
        if (n.number() <= 1) throw_pole(Fn::expintegral_e, a);
        return 1 / (n - 1);
    }
    return n.is_zero() ? MaybeExpr(exp(-z) / z) : std::nullopt;
}

MaybeExpr logarithmic_integral_value(Operands a) {
    if (a[0].is_one()) throw_pole(Fn::expintegral_li, a);
    return zero_at_zero(a);
}

}  // namespace

Entries exponential_integrals() {
    constexpr auto special = FunctionClass::special;
    constexpr auto entire = Analyticity::meromorphic;
    constexpr auto cut = Analyticity::branch_cut;
    using enum Symmetry;
    // clang-format off
    return {
        {Fn::erf, "erf", "", "Erf", "erf", "\\operatorname{erf}", "erf", 1, 1, special, odd, entire,
         odd_value<Fn::erfi>, [](Operands a, std::size_t) -> MaybeExpr { return gaussian(-pow(a[0], 2)); },
         unary<acb_hypgeom_erf>,
         {.family = Family::error_function, .real_values = RealValues::sign_of_argument, .is_quadrature = true,
          .at_infinity = tends_to<number<1>>, .far_out = erf_far_out, .integral = "u*erf(u) + exp(-u^2)/sqrt(%pi)"}},
        {Fn::erfc, "erfc", "", "Erfc", "erfc", "\\operatorname{erfc}", "erfc", 1, 1, special, none, entire,
         [](Operands a) { return a[0].is_zero() ? MaybeExpr(1) : std::nullopt; },
         [](Operands a, std::size_t) -> MaybeExpr { return -gaussian(-pow(a[0], 2)); }, unary<acb_hypgeom_erfc>,
         {.family = Family::error_function, .real_values = RealValues::positive, .is_quadrature = true,
          .at_infinity = [](int sign) { return MaybeExpr(1 - sign); }, .integral = "u*erfc(u) - exp(-u^2)/sqrt(%pi)"}},
        {Fn::erfi, "erfi", "", "Erfi", "erfi", "\\operatorname{erfi}", "", 1, 1, special, odd, entire,
         odd_value<Fn::erf>, [](Operands a, std::size_t) -> MaybeExpr { return gaussian(pow(a[0], 2)); },
         unary<acb_hypgeom_erfi>,
         {.family = Family::error_function, .real_values = RealValues::sign_of_argument, .is_quadrature = true,
          .at_infinity = tends_to<constants::infinity>, .far_out = erfi_far_out,
          .integral = "u*erfi(u) - exp(u^2)/sqrt(%pi)"}},
        {Fn::fresnel_s, "fresnel_s", "FresnelS", "FresnelS", "fresnels", "\\operatorname{S}", "", 1, 1, special, odd,
         entire, odd_value<Fn::fresnel_s, -1>,
         [](Operands a, std::size_t) -> MaybeExpr { return sin(pi() * pow(a[0], 2) / 2); }, unary<fresnel_sine>,
         {.family = Family::fresnel, .real_values = RealValues::sign_of_argument, .is_quadrature = true,
          .at_infinity = tends_to<number<1, 2>>, .far_out = fresnel_s_far_out,
          .integral = "u*fresnel_s(u) + cos(%pi*u^2/2)/%pi"}},
        {Fn::fresnel_c, "fresnel_c", "FresnelC", "FresnelC", "fresnelc", "\\operatorname{C}", "", 1, 1, special, odd,
         entire, odd_value<Fn::fresnel_c>,
         [](Operands a, std::size_t) -> MaybeExpr { return cos(pi() * pow(a[0], 2) / 2); }, unary<fresnel_cosine>,
         {.family = Family::fresnel, .real_values = RealValues::sign_of_argument, .is_quadrature = true,
          .at_infinity = tends_to<number<1, 2>>, .far_out = fresnel_c_far_out,
          .integral = "u*fresnel_c(u) - sin(%pi*u^2/2)/%pi"}},
        {Fn::expintegral_ei, "expintegral_ei", "", "ExpIntegralEi", "Ei", "\\operatorname{Ei}", "", 1, 1, special, none,
         cut, pole_at_zero<Fn::expintegral_ei>, over_argument<exp>, unary<acb_hypgeom_ei>,
         {.family = Family::exponential_integral, .real_values = RealValues::real, .is_quadrature = true,
          .singularities = singular_at<0>,
          .at_infinity = [](int sign) { return MaybeExpr(sign > 0 ? constants::infinity() : 0); },
          .near_zero = ei_near_zero, .far_out = ei_far_out, .integral = "u*expintegral_ei(u) - exp(u)"}},
        {Fn::expintegral_e, "expintegral_e", "Ei", "ExpIntegralE", "expint", "\\operatorname{E}", "", 2, 2, special,
         none, cut, generalized_integral_value,
         [](Operands a, std::size_t index) {
             return index == 1 ? MaybeExpr(-call(Fn::expintegral_e, {a[0] - 1, a[1]})) : std::nullopt;
         }, binary<acb_hypgeom_expint>,
         {.family = Family::exponential_integral, .real_values = RealValues::real_if_positive, .is_quadrature = true,
          .singularities = singular_at<0>, .integral = "-expintegral_e(n + 1, u)"}},
        {Fn::expintegral_li, "expintegral_li", "Li", "LogIntegral", "li", "\\operatorname{li}", "", 1, 1, special, none,
         cut, logarithmic_integral_value, [](Operands a, std::size_t) -> MaybeExpr { return 1 / log(a[0]); },
         unary<acb_hypgeom_li, 0>,
         {.family = Family::exponential_integral, .real_values = RealValues::real_if_positive, .is_quadrature = true,
          .singularities = [](Operands a) { return Exprs{a[0], a[0] - 1}; },
          .at_infinity = tends_to<constants::infinity>, .integral = "u*expintegral_li(u) - expintegral_ei(2*log(u))"}},
        {Fn::expintegral_si, "expintegral_si", "", "SinIntegral", "Si", "\\operatorname{Si}", "", 1, 1, special, odd,
         entire, odd_value<Fn::expintegral_shi>, over_argument<sin>, unary<acb_hypgeom_si>,
         {.family = Family::exponential_integral, .real_values = RealValues::sign_of_argument, .is_quadrature = true,
          .at_infinity = tends_to<right_angle>, .near_zero = si_near_zero, .far_out = si_far_out,
          .integral = "u*expintegral_si(u) + cos(u)"}},
        {Fn::expintegral_ci, "expintegral_ci", "", "CosIntegral", "Ci", "\\operatorname{Ci}", "", 1, 1, special, none,
         cut, pole_at_zero<Fn::expintegral_ci>, over_argument<cos>, unary<acb_hypgeom_ci>,
         {.family = Family::exponential_integral, .real_values = RealValues::real_if_positive, .is_quadrature = true,
          .singularities = singular_at<0>, .at_infinity = tends_to<number<0>>, .near_zero = ci_near_zero,
          .far_out = ci_far_out, .integral = "u*expintegral_ci(u) - sin(u)"}},
        {Fn::expintegral_shi, "expintegral_shi", "", "SinhIntegral", "Shi", "\\operatorname{Shi}", "", 1, 1, special,
         odd, entire, odd_value<Fn::expintegral_si>, over_argument<sinh>, unary<acb_hypgeom_shi>,
         {.family = Family::exponential_integral, .real_values = RealValues::sign_of_argument, .is_quadrature = true,
          .at_infinity = tends_to<constants::infinity>, .near_zero = shi_near_zero, .far_out = shi_far_out,
          .integral = "u*expintegral_shi(u) - cosh(u)"}},
        {Fn::expintegral_chi, "expintegral_chi", "", "CoshIntegral", "Chi", "\\operatorname{Chi}", "", 1, 1, special,
         none, cut, pole_at_zero<Fn::expintegral_chi>, over_argument<cosh>, unary<acb_hypgeom_chi>,
         {.family = Family::exponential_integral, .real_values = RealValues::real_if_positive, .is_quadrature = true,
          .singularities = singular_at<0>, .at_infinity = tends_to<constants::infinity>, .near_zero = chi_near_zero,
          .far_out = chi_far_out, .integral = "u*expintegral_chi(u) - sinh(u)"}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
