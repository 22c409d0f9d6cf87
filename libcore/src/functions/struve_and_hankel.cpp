// Struve's and Hankel's functions. The sign is -1 for H and 1 for the modified L; it is that of i Y for Hankel's.
#include "expr/pfq.hpp"
#include "functions/enclosure.hpp"
#include "functions/expansions.hpp"

#include ANTIDERIV_ARB_HEADER(acb_hypgeom.h)

namespace antideriv::functions {
namespace {

template <int sign>
MaybeExpr struve_definition(Operands a) {
    const Expr &n = a[0], &z = a[1];
    const Exprs lower{rational(3, 2), n + rational(3, 2)};
    return pow(z / 2, n + 1) / (gamma_of(lower[0]) * gamma_of(lower[1])) * pfq({1}, lower, sign * z * z / 4);
}

template <int sign>
MaybeExpr struve_value(Operands a) {
    const Expr &n = a[0], &z = a[1];
    if (is_nonpositive_integer(n + rational(1, 2))) {
        return pow(sign, n + rational(1, 2)) * call(sign < 0 ? Fn::bessel_j : Fn::bessel_i, {-n, z});
    }
    return z.is_zero() && n.is_number() && n.number() >= -1 ? MaybeExpr(n == -1 ? 2 / constants::pi() : 0)
                                                            : std::nullopt;
}

/// DLMF 11.6.1 and 11.6.2. With I of order -n, the form is exact where its series ends.
template <int sign>
MaybeExpr struve_far_out(Operands a, Heading direction) {
    if (!direction().real.is_one()) return std::nullopt;
    const Expr &n = a[0], &z = a[1], half = rational(1, 2);
    return (sign < 0 ? call(Fn::bessel_y, a) : call(Fn::bessel_i, {negate_terms(n), z})) -
           sign * pow(z / 2, n - 1) * reciprocal_gamma(n + half) / sqrt(constants::pi()) *
               pfq({1, half, half + negate_terms(n)}, {}, 4 * sign / (z * z));
}

/// f'(n, z) = f(n-1, z) - n f(n, z)/z
template <Fn f>
MaybeExpr lowering_partial(Operands a, std::size_t index) {
    return index == 1 ? MaybeExpr(call(f, {a[0] - 1, a[1]}) - a[0] * call(f, a) / a[1]) : std::nullopt;
}

/// The function over (z/2)^n, which is entire. Its series cancels about 1.44 |z| bits.
Enclosure struve_series(const Enclosure& n, const Enclosure& z, int sign) {
    const auto lost_bits = static_cast<long>(1.5 * z.ball.magnitude());
    const Enclosure half = z.with_more_bits(lost_bits) / 2;
    const Ball lower[] = {Ball(1.5), (n.with_more_bits(lost_bits) + 1.5).ball};
    Enclosure series = half;
    acb_hypgeom_pfq(raw(series.ball), raw(Ball(1.0)), 1, raw(lower[0]), 2, raw((sign * half * half).ball), 1,
                    half.precision);
    return half * series;
}

/// For Re n > -1/2 that series is 2/(sqrt(pi) gamma(n + 1/2)) times the integral over (0, 1) of (1 - t^2)^(n - 1/2)
/// sin(z t), or sinh(z t). This bounds its slope, so the series is summed at the centre of a wide ball only.
template <int sign>
Enclosure struve_ball(Enclosures a) {
    constexpr double farthest = 4000;
    const Enclosure &n = a[0], &z = a[1];
    if (has_huge_parameter(a) || z.ball.magnitude() > farthest) return Enclosure::unknown();
    if (arb_is_positive(acb_realref(raw((n + 0.5).ball))) == 0) return power(z / 2, n) * struve_series(n, z, sign);
    const Enclosure growth = in_arb<acb_cosh>((sign < 0 ? Enclosure::i() * z : z).real_if(true));
    const Enclosure slope = 2 * growth * in_arb<acb_rgamma>(n + 0.5) / (2 * n.real_if(true) + 1);
    const Enclosure error = (slope * (z - z.centre())).as_error(z.ball.is_real() && n.ball.is_real());
    return power(z / 2, n) * (struve_series(n, z.centre(), sign) + error);
}

template <int sign>
MaybeExpr hankel_definition(Operands a) {
    return call(Fn::bessel_j, a) + sign * constants::i() * call(Fn::bessel_y, a);
}

template <Fn f>
MaybeExpr hankel_value(Operands a) {
    if (a[1].is_zero()) throw_pole(f, a);
    return a[0].is_integer() && a[0].number().sign() < 0 ? MaybeExpr(pow(-1, a[0]) * call(f, {-a[0], a[1]}))
                                                         : std::nullopt;
}

template <int sign>
Enclosure hankel_ball(Enclosures a) {
    if (a[1].crosses_cut()) return Enclosure::unknown();
    return in_arb<acb_hypgeom_bessel_j>(a[0], a[1]) + sign * Enclosure::i() * in_arb<acb_hypgeom_bessel_y>(a[0], a[1]);
}

}  // namespace

Entries struve_and_hankel() {
    using enum FunctionClass;
    using enum Analyticity;
    using enum Symmetry;
    // clang-format off
    return {
        {Fn::struve_h, "struve_h", "StruveH", "StruveH", "", "\\mathbf{H}", "", 2, 2, special, none, branch_cut,
         struve_value<-1>, lowering_partial<Fn::struve_h>, by_formula<struve_ball<-1>>,
         {.family = Family::struve, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>,
          .far_out = struve_far_out<-1>,
          .definition = struve_definition<-1>}},
        {Fn::struve_l, "struve_l", "StruveL", "StruveL", "", "\\mathbf{L}", "", 2, 2, special, none, branch_cut,
         struve_value<1>, lowering_partial<Fn::struve_l>, by_formula<struve_ball<1>>,
         {.family = Family::struve, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>,
          .far_out = struve_far_out<1>,
          .definition = struve_definition<1>}},
        {Fn::hankel_1, "hankel_1", "HankelH1", "HankelH1", "hankel1", "H^{(1)}", "", 2, 2, special, none, branch_cut,
         hankel_value<Fn::hankel_1>, lowering_partial<Fn::hankel_1>, by_formula<hankel_ball<1>>,
         {.family = Family::hankel, .singularities = singular_at<0>, .definition = hankel_definition<1>}},
        {Fn::hankel_2, "hankel_2", "HankelH2", "HankelH2", "hankel2", "H^{(2)}", "", 2, 2, special, none, branch_cut,
         hankel_value<Fn::hankel_2>, lowering_partial<Fn::hankel_2>, by_formula<hankel_ball<-1>>,
         {.family = Family::hankel, .singularities = singular_at<0>, .definition = hankel_definition<-1>}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
