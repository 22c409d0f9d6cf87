// Whittaker's functions of (kappa, mu, z), and the parabolic cylinder function.
#include "functions/enclosure.hpp"

#include ANTIDERIV_ARB_HEADER(acb_hypgeom.h)

namespace antideriv::functions {
namespace {

template <Fn kummer>
MaybeExpr whittaker_definition(Operands a) {
    const Expr &kappa = a[0], &mu = a[1], &z = a[2];
    const Expr exponent = mu + rational(1, 2);
    return exp(-z / 2) * pow(z, exponent) * call(kummer, {exponent + negate_terms(kappa), distribute(2, exponent), z});
}

template <Fn kummer>
MaybeExpr whittaker_value(Operands a) {
    return a[0] == a[1] + rational(1, 2) ? whittaker_definition<kummer>(a) : std::nullopt;
}

template <Fn f>
MaybeExpr whittaker_partial(Operands a, std::size_t index) {
    if (index != 2) return std::nullopt;
    const Expr &kappa = a[0], &mu = a[1], &z = a[2];
    const Expr weight = f == Fn::whittaker_m ? kappa + mu + rational(1, 2) : -1;
    return ((z / 2 - kappa) * call(f, a) + weight * call(f, {kappa + 1, mu, z})) / z;
}

template <Fn f>
Enclosure whittaker_ball(Enclosures a) {
    const Enclosure &kappa = a[0], &z = a[2];
    const Enclosure exponent = a[1] + 0.5;
    if (has_huge_parameter(a) || (f == Fn::whittaker_w && z.crosses_cut())) return Enclosure::unknown();
    const Enclosure kummer = f == Fn::whittaker_m ? in_arb<acb_hypgeom_m, 0>(exponent - kappa, 2 * exponent, z)
                                                  : in_arb<acb_hypgeom_u>(exponent - kappa, 2 * exponent, z);
    return exponential(-z / 2) * power(z, exponent) * kummer;
}

MaybeExpr cylinder_definition(Operands a) {
    const Expr &n = a[0], &z = a[1];
    return pow(2, -n / 2) * exp(-z * z / 4) * call(Fn::hermite, {n, z / sqrt(Expr(2))});
}

MaybeExpr cylinder_value(Operands a) {
    return small_degree(a[0]) || a[0] == -1 || a[1].is_zero() ? cylinder_definition(a) : std::nullopt;
}

MaybeExpr cylinder_partial(Operands a, std::size_t index) {
    if (index != 1) return std::nullopt;
    return a[1] * call(Fn::parabolic_cylinder_d, a) / 2 - call(Fn::parabolic_cylinder_d, {a[0] + 1, a[1]});
}

Enclosure cylinder_ball(Enclosures a) {
    const Enclosure &n = a[0], &z = a[1];
    if (has_huge_parameter(a)) return Enclosure::unknown();
    const Enclosure root = in_arb<acb_sqrt>(Enclosure(Ball(0.5), z.precision));
    return power(root, n) * exponential(-z * z / 4) * in_arb<acb_hypgeom_hermite_h>(n, root * z);
}

}  // namespace

Entries whittaker() {
    constexpr auto hyper = FunctionClass::hypergeometric;
    using enum Analyticity;
    using enum Symmetry;
    // clang-format off
    return {
        {Fn::whittaker_m, "whittaker_m", "WhittakerM", "WhittakerM", "", "M", "", 3, 3, hyper, none,
         branch_cut, whittaker_value<Fn::kummer_m>, whittaker_partial<Fn::whittaker_m>,
         by_formula<whittaker_ball<Fn::whittaker_m>>,
         {.family = Family::whittaker, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>,
          .definition = whittaker_definition<Fn::kummer_m>}},
        {Fn::whittaker_w, "whittaker_w", "WhittakerW", "WhittakerW", "", "W", "", 3, 3, hyper, none,
         branch_cut, whittaker_value<Fn::kummer_u>, whittaker_partial<Fn::whittaker_w>,
         by_formula<whittaker_ball<Fn::whittaker_w>>,
         {.family = Family::whittaker, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>,
          .definition = whittaker_definition<Fn::kummer_u>}},
        {Fn::parabolic_cylinder_d, "parabolic_cylinder_d", "ParabolicCylinderD CylinderD", "ParabolicCylinderD", "",
         "D", "", 2, 2, hyper, none, meromorphic, cylinder_value, cylinder_partial, by_formula<cylinder_ball>,
         {.family = Family::whittaker, .real_values = RealValues::real, .definition = cylinder_definition}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
