// The logarithm, and the inverse circular and hyperbolic functions.
// acot, asec, acsc and their hyperbolic kin are atan, acos and asin of the reciprocal.
#include <cmath>

#include "functions/families.hpp"
#include "numeric/program.hpp"

namespace antideriv::functions {
namespace {

using constants::pi;

MaybeExpr log_value(Operands a) {
    const Expr& u = a[0];
    if (u.is_number()) {
        if (u.is_zero()) throw_pole(Fn::log, a);
        if (u.is_one()) return 0;
        if (u == -1) return constants::i() * pi();
        if (u.number().numerator().is_one()) return -log(u.number().denominator());
        return std::nullopt;
    }
    if (u.base() == constants::e() && is_real_constant(u.exponent())) return u.exponent();
    if (!is_constant(u)) return std::nullopt;
    if (u == constants::i() || u == -constants::i()) return u * pi() / 2;
    return std::nullopt;
}

/// The tabulated angle in the principal range at which the direct function takes the constant value u.
MaybeExpr tabulated_angle(Fn inverse, const Expr& u) {
    const bool over_half_turn = inverse == Fn::acos || inverse == Fn::asec;
    Ball angle;
    const Ball argument = evaluate(u);
    function_info(inverse).evaluate(angle, {&argument, 1}, u, 64);
    if (!angle.is_finite()) return std::nullopt;
    constexpr double near = 1e-6;
    const double twelfths = angle.real() * 12 / M_PI;
    const long k = std::lround(twelfths);
    if (std::abs(twelfths - static_cast<double>(k)) > near || std::abs(angle.imaginary()) > near) return std::nullopt;
    const bool at_pole = over_half_turn        ? inverse == Fn::asec && k == 6
                         : inverse == Fn::atan ? std::abs(k) == 6
                                               : inverse != Fn::asin && k == 0;
    if (at_pole) return std::nullopt;
    const Expr candidate = rational(k, 12) * pi();
    const Expr value = call(inverse_of(inverse), {candidate});
    // Equal squares and nearly equal values: the forms 1/sqrt(2) and sqrt(2)/2 both pass.
    return value * value == u * u ? MaybeExpr(candidate) : std::nullopt;
}

/// inverse(direct(c)) for a real constant c: the one of c + k*pi and -c + k*pi in the principal range.
MaybeExpr principal_angle(Fn inverse, const Expr& c) {
    constexpr double largest_angle = 1e6;
    constexpr double margin = 1e-6;
    const bool over_half_turn = inverse == Fn::acos || inverse == Fn::asec;
    const double turns = evaluate(c).real() / M_PI + (over_half_turn ? 0 : 0.5);
    if (std::abs(turns) > largest_angle || std::abs(turns - std::round(turns)) < margin) return std::nullopt;
    const auto k = static_cast<long>(std::floor(turns));
    if (k % 2 == 0 || inverse == Fn::atan || inverse == Fn::acot) return c - k * pi();
    return (over_half_turn ? k + 1 : k) * pi() - c;
}

MaybeExpr circular_value(Fn f, Operands a) {
    const Expr& u = a[0];
    if (u.is_zero()) {
        if (f == Fn::asec || f == Fn::acsc) throw_pole(f, a);
        return f == Fn::asin || f == Fn::atan ? Expr(0) : pi() / 2;
    }
    if (!is_constant(u)) return std::nullopt;
    if (u.is(inverse_of(f)) && is_real_constant(u[0])) return principal_angle(f, u[0]);
    return tabulated_angle(f, u);
}

MaybeExpr hyperbolic_value(Fn f, Operands a) {
    const Expr& u = a[0];
    const bool cosine_kind = f == Fn::acosh || f == Fn::asech;
    if (u.is_zero()) {
        if (f == Fn::asech || f == Fn::acsch) throw_pole(f, a);
        return f == Fn::asinh || f == Fn::atanh ? Expr(0) : constants::i() * pi() / 2;
    }
    if (u.is_one() || u == -1) {
        if (f == Fn::atanh || f == Fn::acoth) throw_pole(f, a);
        if (cosine_kind) return u.is_one() ? Expr(0) : constants::i() * pi();
    }
    if (u.is(inverse_of(f)) && is_real_constant(u[0])) return cosine_kind ? abs(u[0]) : u[0];
    return std::nullopt;
}

MaybeExpr inverse_value(Fn f, Operands a) {
    const bool circular = is_inverse_circular(f);
    if (function_info(f).symmetry == Symmetry::odd) {
        if (const MaybeExpr v = imaginary_multiple(a[0])) {
            const Ratio ratio = ratio_of(f);
            const Fn other = function_with(circular ? Family::inverse_hyperbolic : Family::inverse_circular, ratio);
            return (ratio == Ratio::sine || ratio == Ratio::tangent ? 1 : -1) * constants::i() * call(other, {*v});
        }
    }
    return circular ? circular_value(f, a) : hyperbolic_value(f, a);
}

Expr inverse_derivative(Fn f, const Expr& u) {
    const Expr square = pow(u, 2);
    switch (f) {
        case Fn::asin: return 1 / sqrt(1 - square);
        case Fn::acos: return -1 / sqrt(1 - square);
        case Fn::atan: return 1 / (1 + square);
        case Fn::acot: return -1 / (1 + square);
        case Fn::asec: return 1 / (square * sqrt(1 - 1 / square));
        case Fn::acsc: return -1 / (square * sqrt(1 - 1 / square));
        case Fn::asinh: return 1 / sqrt(1 + square);
        case Fn::acosh: return 1 / (sqrt(u - 1) * sqrt(u + 1));
        case Fn::asech: return -1 / (square * sqrt(1 / u - 1) * sqrt(1 / u + 1));
        case Fn::acsch: return -1 / (square * sqrt(1 + 1 / square));
        default: return 1 / (1 - square);
    }
}

/// Arb takes -log(sqrt(1 + u^2) - u), which cancels on a wide complex ball in the right half-plane. The function is
/// odd.
void asinh_ball(acb_ptr value, acb_srcptr u, slong precision) {
    if (acb_is_real(u) != 0 || arb_is_positive(acb_realref(u)) == 0) return acb_asinh(value, u, precision);
    acb_neg(value, u);
    acb_asinh(value, value, precision);
    acb_neg(value, value);
}

template <auto arb_function>
void of_reciprocal(acb_ptr value, acb_srcptr u, slong precision) {
    acb_inv(value, u, precision);
    arb_function(value, value, precision);
}

/// The branch points are at u^2 = square, and at 0 too for a function of the reciprocal.
template <int square, bool of_reciprocal = false>
Exprs branch_points(Operands a) {
    Exprs points = square > 0 ? Exprs{a[0] - 1, a[0] + 1} : Exprs{a[0] * a[0] + 1};
    if (of_reciprocal) points.push_back(a[0]);
    return points;
}

template <Fn f, auto arb_function>
FunctionInfo inverse_entry(std::string_view name, std::string_view aliases, std::string_view mathematica,
                           std::string_view latex, std::string_view c, const Traits& traits) {
    const bool cosine_kind = traits.ratio == Ratio::cosine || traits.ratio == Ratio::secant;
    return {f,
            name,
            aliases,
            mathematica,
            name,
            latex,
            c,
            1,
            1,
            FunctionClass::elementary,
            cosine_kind ? Symmetry::none : Symmetry::odd,
            Analyticity::branch_cut,
            [](Operands a) { return inverse_value(f, a); },
            [](Operands a, std::size_t) -> MaybeExpr { return inverse_derivative(f, a[0]); },
            unary<arb_function>,
            traits};
}

MaybeExpr atan2_value(Operands a) {
    const Expr &y = a[0], &x = a[1];
    if (x.is_zero() && y.is_zero()) throw_pole(Fn::atan2, a);
    if (!is_real_constant(x) || !is_real_constant(y)) return std::nullopt;
    const std::optional<int> x_sign = x.is_zero() ? 0 : numeric_sign(x);
    const std::optional<int> y_sign = y.is_zero() ? 0 : numeric_sign(y);
    if (!x_sign || !y_sign) return std::nullopt;
    if (*x_sign == 0) return *y_sign * pi() / 2;
    return atan(y / x) + (*x_sign > 0 ? 0 : *y_sign < 0 ? -1 : 1) * pi();
}

/// -%i*log((x + %i*y)/sqrt(x^2 + y^2))
void atan2_ball(Ball& value, Balls a, const Expr& /*call*/, long precision) {
    acb_ptr result = raw(value);
    if (a[0].contains_zero() && a[1].contains_zero()) return acb_indeterminate(result);
    if (a[0].is_real() && a[1].is_real()) {
        arb_atan2(acb_realref(result), acb_realref(raw(a[0])), acb_realref(raw(a[1])), precision);
        arb_zero(acb_imagref(result));
        return;
    }
    Ball norm;
    acb_sqr(raw(norm), raw(a[0]), precision);
    acb_addmul(raw(norm), raw(a[1]), raw(a[1]), precision);
    acb_rsqrt(raw(norm), raw(norm), precision);
    acb_mul_onei(result, raw(a[0]));
    acb_add(result, result, raw(a[1]), precision);
    acb_mul(result, result, raw(norm), precision);
    acb_log(result, result, precision);
    acb_div_onei(result, result);
}

}  // namespace

Entries logarithm() {
    // clang-format off
    return {
        {Fn::log, "log", "ln", "Log", "log", "\\log", "log", 1, 1, FunctionClass::elementary, Symmetry::none,
         Analyticity::branch_cut, log_value, [](Operands a, std::size_t) -> MaybeExpr { return 1 / a[0]; },
         unary<acb_log>,
         {.family = Family::logarithm, .singularities = singular_at<0>, .at_infinity = tends_to<constants::infinity>,
          .integral = "u*log(u) - u"}},
    };
    // clang-format on
}

Entries inverse() {
    using enum Ratio;
    using enum RealValues;
    constexpr auto arc = Family::inverse_circular;
    constexpr auto area = Family::inverse_hyperbolic;
    constexpr auto vanishes = tends_to<number<0>>;
    // clang-format off
    return {
        inverse_entry<Fn::asin, acb_asin>("asin", "arcsin", "ArcSin", "\\arcsin", "asin",
         {.family = arc, .ratio = sine, .singularities = branch_points<1>, .integral = "u*asin(u) + sqrt(1 - u^2)"}),
        inverse_entry<Fn::acos, acb_acos>("acos", "arccos", "ArcCos", "\\arccos", "acos",
         {.family = arc, .ratio = cosine, .singularities = branch_points<1>, .integral = "u*acos(u) - sqrt(1 - u^2)"}),
        inverse_entry<Fn::atan, acb_atan>("atan", "arctan", "ArcTan", "\\arctan", "atan",
         {.family = arc, .ratio = tangent, .real_values = sign_of_argument, .singularities = branch_points<-1>,
          .at_infinity = tends_to<right_angle>, .integral = "u*atan(u) - log(1 + u^2)/2"}),
        inverse_entry<Fn::acot, of_reciprocal<acb_atan>>("acot", "arccot", "ArcCot", "\\operatorname{arccot}", "",
         {.family = arc, .ratio = cotangent, .real_values = real, .singularities = branch_points<-1, true>,
          .at_infinity = vanishes, .integral = "u*acot(u) + log(1 + u^2)/2"}),
        inverse_entry<Fn::asec, of_reciprocal<acb_acos>>("asec", "arcsec", "ArcSec", "\\operatorname{arcsec}", "",
         {.family = arc, .ratio = secant, .singularities = branch_points<1, true>,
          .at_infinity = [](int) { return MaybeExpr(right_angle()); },
          .integral = "u*asec(u) - atanh(sqrt(1 - 1/u^2))"}),
        inverse_entry<Fn::acsc, of_reciprocal<acb_asin>>("acsc", "arccsc", "ArcCsc", "\\operatorname{arccsc}", "",
         {.family = arc, .ratio = cosecant, .singularities = branch_points<1, true>, .at_infinity = vanishes,
          .integral = "u*acsc(u) + atanh(sqrt(1 - 1/u^2))"}),
        inverse_entry<Fn::asinh, asinh_ball>("asinh", "arcsinh arsinh", "ArcSinh", "\\operatorname{arsinh}", "asinh",
         {.family = area, .ratio = sine, .real_values = sign_of_argument, .singularities = branch_points<-1>,
          .at_infinity = tends_to<constants::infinity>, .integral = "u*asinh(u) - sqrt(1 + u^2)"}),
        inverse_entry<Fn::acosh, acb_acosh>("acosh", "arccosh arcosh", "ArcCosh", "\\operatorname{arcosh}", "acosh",
         {.family = area, .ratio = cosine, .singularities = branch_points<1>,
          .at_infinity = tends_to<constants::infinity>, .integral = "u*acosh(u) - sqrt(u - 1)*sqrt(u + 1)"}),
        inverse_entry<Fn::atanh, acb_atanh>("atanh", "arctanh artanh", "ArcTanh", "\\operatorname{artanh}", "atanh",
         {.family = area, .ratio = tangent, .singularities = branch_points<1>,
          .integral = "u*atanh(u) + log(1 - u^2)/2"}),
        inverse_entry<Fn::acoth, of_reciprocal<acb_atanh>>("acoth", "arccoth arcoth", "ArcCoth",
         "\\operatorname{arcoth}", "",
         {.family = area, .ratio = cotangent, .singularities = branch_points<1, true>, .at_infinity = vanishes,
          .integral = "u*acoth(u) + log(u^2 - 1)/2"}),
        inverse_entry<Fn::asech, of_reciprocal<acb_acosh>>("asech", "arcsech arsech", "ArcSech",
         "\\operatorname{arsech}", "",
         {.family = area, .ratio = secant, .singularities = branch_points<1, true>,
          .integral = "u*asech(u) - 2*atan(sqrt((1 - u)/(1 + u)))"}),
        inverse_entry<Fn::acsch, of_reciprocal<asinh_ball>>("acsch", "arccsch arcsch", "ArcCsch",
         "\\operatorname{arcsch}", "",
         {.family = area, .ratio = cosecant, .real_values = sign_of_argument, .singularities = branch_points<-1, true>,
          .at_infinity = vanishes, .integral = "u*acsch(u) + acoth(sqrt(1 + 1/u^2))"}),
        // Mathematica's ArcTan takes x first.
        {Fn::atan2, "atan2", "arctan2", "ArcTan", "atan2", "\\operatorname{atan2}", "atan2", 2, 2,
         FunctionClass::elementary, Symmetry::none, Analyticity::branch_cut, atan2_value,
         [](Operands a, std::size_t index) -> MaybeExpr {
             return (index == 0 ? a[1] : -a[0]) / (a[0] * a[0] + a[1] * a[1]);
         }, atan2_ball,
         {.family = Family::angle, .real_values = real, .singularities = [](Operands a) { return Exprs{a[0]}; }}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
