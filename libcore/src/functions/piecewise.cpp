// Functions defined by cases. Their derivatives hold away from the jumps.
#include "functions/families.hpp"
#include "logic/conditions.hpp"
#include "numeric/program.hpp"

namespace antideriv::functions {
namespace {

std::optional<int> known_sign(const Expr& u) {
    if (u.is_number()) return u.number().sign();
    return is_real_constant(u) ? numeric_sign(u) : std::nullopt;
}

/// f(c*v) = f(c)*f(v), for the factors c whose f(c) is known.
MaybeExpr multiplicative(Fn f, const Expr& u) {
    if (const std::optional<int> sign = known_sign(u)) return f == Fn::abs ? *sign * u : Expr(*sign);
    if (u == constants::i()) return f == Fn::abs ? 1 : u;
    if (u.is(f)) return u;
    if (is_exp(u)) {
        const MaybeExpr angle = imaginary_multiple(u.exponent());
        if (angle && is_real(*angle, Context{})) return f == Fn::abs ? 1 : u;
    }
    if (!u.is_product()) return std::nullopt;
    Exprs known;
    Exprs rest;
    for (const Expr& factor : u.operands()) {
        const MaybeExpr value = multiplicative(f, factor);
        (value ? known : rest).push_back(value.value_or(factor));
    }
    if (known.empty()) return std::nullopt;
    return product(known) * call(f, {product(rest)});
}

MaybeExpr step_value(Operands a) {
    const std::optional<int> sign = known_sign(a[0]);
    return sign ? MaybeExpr(*sign > 0 ? 1 : 0) : std::nullopt;
}

template <auto round>
void on_real_line(Ball& value, Balls a, const Expr& /*call*/, long precision) {
    if (!a[0].is_real()) return acb_indeterminate(raw(value));
    round(acb_realref(raw(value)), acb_realref(raw(a[0])), precision);
    arb_zero(acb_imagref(raw(value)));
}

void step(arb_ptr value, arb_srcptr u, slong /*precision*/) {
    if (arb_is_positive(u) != 0) return arb_one(value);
    if (arb_is_nonpositive(u) != 0) return arb_zero(value);
    arb_unit_interval(value);
}

void absolute(acb_ptr value, acb_srcptr u, slong precision) {
    acb_abs(acb_realref(value), u, precision);
    arb_zero(acb_imagref(value));
}

template <auto round>
MaybeExpr rounded(Operands a) {
    const Expr& u = a[0];
    if (u.is_integer() || u.is(Fn::floor) || u.is(Fn::ceiling)) return u;
    if (!is_real_constant(u)) return std::nullopt;
    constexpr long guard_bits = 128;
    const long precision = guard_bits + (u.is_number() ? 2 * u.number().bits() : 0);
    const Ball argument = evaluate(u, {}, precision);
    if (arf_cmpabs_2exp_si(arb_midref(acb_realref(raw(argument))), precision) > 0) return std::nullopt;
    Ball value;
    on_real_line<round>(value, {&argument, 1}, u, precision);
    Number result;
    if (arb_get_unique_fmpz(fmpq_numref(raw(result)), acb_realref(raw(value))) == 0) return std::nullopt;
    return result;
}

MaybeExpr flat(Operands /*arguments*/, std::size_t /*index*/) { return 0; }

/// Arbitrary functions are real, like symbols.
bool is_real_valued(const Expr& u) {
    const auto as_symbol = [](const Expr& e) {
        return is_in(e, Family::arbitrary) ? MaybeExpr(symbol("%f" + std::to_string(e.hash()))) : std::nullopt;
    };
    return is_real(replace(u, as_symbol), Context{});
}

/// |u|' is the real part of u'/s, for s = signum(u). The conjugate of s is 1/s, and that of v is |v|^2/v.
MaybeExpr slope_of_modulus(const Expr& u, const Expr& rate) {
    if (rate.is_zero() || is_real_valued(u)) return std::nullopt;
    const Expr conjugate = is_real_valued(rate) ? rate : pow(abs(rate), 2) / rate;
    return (rate * abs(u) / u + conjugate * u / abs(u)) / 2;
}

/// signum(u) = u/|u|
MaybeExpr slope_of_direction(const Expr& u, const Expr& rate) {
    const MaybeExpr growth = slope_of_modulus(u, rate);
    return growth ? MaybeExpr(rate / abs(u) - u * *growth / pow(abs(u), 2)) : std::nullopt;
}

Exprs at_whole_numbers(Operands a) { return {sin(constants::pi() * a[0])}; }

/// Cases that cannot apply are dropped, and neighbours with one value are joined.
MaybeExpr pruned(Operands a) {
    Exprs kept;
    for (const Expr& item : a) {
        if (!item.is(Fn::list) || item.operands().size() != 2 || has_items(item[0])) {
            throw Error(Error::Cause::input,
                        "a case of piecewise is written [value, condition], not " + to_string(item));
        }
        Expr condition = all_of(Exprs{item[1]});
        if (truth_value(condition) == false) continue;
        if (!kept.empty() && kept.back()[0] == item[0]) {
            condition = any_of(Exprs{kept.back()[1], condition});
            kept.pop_back();
        }
        kept.push_back(list(Exprs{item[0], condition}));
        if (truth_value(condition) == true) break;
    }
    if (kept.empty()) throw Error(Error::Cause::undefined, "no case of piecewise applies");
    if (truth_value(kept[0][1]) == true) return kept[0][0];
    if (std::equal(kept.begin(), kept.end(), a.begin(), a.end())) return std::nullopt;
    return call(Fn::piecewise, kept);
}

}  // namespace

Entries piecewise() {
    constexpr auto elementary = FunctionClass::elementary;
    constexpr auto by_cases = Analyticity::piecewise;
    // clang-format off
    return {
        {Fn::abs, "abs", "", "Abs", "Abs", "\\operatorname{abs}", "fabs", 1, 1, elementary, Symmetry::even, by_cases,
         [](Operands a) { return multiplicative(Fn::abs, a[0]); },
         [](Operands a, std::size_t) -> MaybeExpr { return call(Fn::signum, a); }, unary<absolute>,
         {.family = Family::sign, .singularities = singular_at<0>, .at_infinity = tends_to<constants::infinity>,
          .along_curve = slope_of_modulus, .integral = "u*abs(u)/2"}},
        {Fn::signum, "signum", "sgn", "Sign", "sign", "\\operatorname{sgn}", "", 1, 1, elementary, Symmetry::odd,
         by_cases, [](Operands a) { return multiplicative(Fn::signum, a[0]); }, flat, unary<acb_sgn>,
         {.family = Family::sign, .real_values = RealValues::sign_of_argument, .singularities = singular_at<0>,
          .at_infinity = tends_to<number<1>>, .along_curve = slope_of_direction, .integral = "abs(u)"}},
        {Fn::unit_step, "unit_step", "heaviside", "UnitStep", "Heaviside", "\\theta", "", 1, 1, elementary,
         Symmetry::none, by_cases, step_value, flat, on_real_line<step>,
         {.family = Family::sign, .real_values = RealValues::real, .singularities = singular_at<0>,
          .at_infinity = [](int sign) { return MaybeExpr(sign > 0 ? 1 : 0); }, .integral = "u*unit_step(u)"}},
        {Fn::floor, "floor", "", "Floor", "floor", "\\operatorname{floor}", "floor", 1, 1, elementary, Symmetry::none,
         by_cases, rounded<arb_floor>, flat, on_real_line<arb_floor>,
         {.family = Family::rounding, .real_values = RealValues::real, .singularities = at_whole_numbers,
          .at_infinity = [](int sign) { return MaybeExpr(sign * constants::infinity()); }}},
        {Fn::ceiling, "ceiling", "ceil", "Ceiling", "ceiling", "\\operatorname{ceil}", "ceil", 1, 1, elementary,
         Symmetry::none, by_cases, rounded<arb_ceil>, flat, on_real_line<arb_ceil>,
         {.family = Family::rounding, .real_values = RealValues::real, .singularities = at_whole_numbers,
          .at_infinity = [](int sign) { return MaybeExpr(sign * constants::infinity()); }}},
        {Fn::piecewise, "piecewise", "", "", "Piecewise", "", "", 0, INT32_MAX, elementary, Symmetry::none, by_cases,
         pruned, nullptr, nullptr,
         {.family = Family::cases}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
