// Functions defined by cases. Their derivatives hold for real arguments, away from the jumps.
#include "functions/families.hpp"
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

}  // namespace

Entries piecewise() {
    constexpr auto elementary = FunctionClass::elementary;
    constexpr auto by_cases = Analyticity::piecewise;
    return {
        {Fn::abs, "abs", "", "Abs", "Abs", "\\operatorname{abs}", "fabs", 1, 1, elementary, Symmetry::even, by_cases,
         [](Operands a) { return multiplicative(Fn::abs, a[0]); },
         [](Operands a, std::size_t) -> MaybeExpr { return call(Fn::signum, a); }, unary<absolute>},
        {Fn::signum, "signum", "sgn", "Sign", "sign", "\\operatorname{sgn}", "", 1, 1, elementary, Symmetry::odd,
         by_cases, [](Operands a) { return multiplicative(Fn::signum, a[0]); }, flat, unary<acb_sgn>},
        {Fn::unit_step, "unit_step", "heaviside", "UnitStep", "Heaviside", "\\theta", "", 1, 1, elementary,
         Symmetry::none, by_cases, step_value, flat, on_real_line<step>},
        {Fn::floor, "floor", "", "Floor", "floor", "\\operatorname{floor}", "floor", 1, 1, elementary, Symmetry::none,
         by_cases, rounded<arb_floor>, flat, on_real_line<arb_floor>},
        {Fn::ceiling, "ceiling", "ceil", "Ceiling", "ceiling", "\\operatorname{ceil}", "ceil", 1, 1, elementary,
         Symmetry::none, by_cases, rounded<arb_ceil>, flat, on_real_line<arb_ceil>},
    };
}

}  // namespace antideriv::functions
