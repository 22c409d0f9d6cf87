// sin(u)/u, and Dirac's delta with its derivatives.
#include "functions/families.hpp"
#include "numeric/program.hpp"

namespace antideriv::functions {
namespace {

MaybeExpr sinc_definition(Operands a) { return sin(a[0]) / a[0]; }

MaybeExpr sinc_value(Operands a) {
    if (a[0].is_zero()) return 1;
    return without_numeric_factor(a[0]) == constants::pi() ? sinc_definition(a) : std::nullopt;
}

MaybeExpr sinc_partial(Operands a, std::size_t /*index*/) { return (cos(a[0]) - call(Fn::sinc, a)) / a[0]; }

Expr order_of_impulse(Operands a) { return a.size() == 2 ? a[1] : 0; }

MaybeExpr impulse_value(Operands a) {
    const Expr n = order_of_impulse(a);
    if (n.is_number() && (!n.is_integer() || n.number().sign() < 0)) throw_pole(Fn::dirac_delta, a);
    if (a.size() == 2 && n.is_zero()) return call(Fn::dirac_delta, {a[0]});
    if (is_real_constant(a[0]) && numeric_sign(a[0])) return 0;
    if (!looks_negative(a[0])) return std::nullopt;
    return pow(-1, n) * call(Fn::dirac_delta, {negate_terms(a[0]), n});
}

MaybeExpr impulse_partial(Operands a, std::size_t index) {
    return index == 0 ? MaybeExpr(call(Fn::dirac_delta, {a[0], order_of_impulse(a) + 1})) : std::nullopt;
}

Exprs at_zero_of_first(Operands a) { return {a[0]}; }

}  // namespace

Entries sinc_and_impulse() {
    using enum FunctionClass;
    using enum Analyticity;
    using enum Symmetry;
    // clang-format off
    return {
        {Fn::sinc, "sinc", "Sinc", "Sinc", "sinc", "\\operatorname{sinc}", "", 1, 1, elementary, even, meromorphic,
         sinc_value, sinc_partial, unary<acb_sinc>,
         {.family = Family::sinc, .real_values = RealValues::real, .at_infinity = tends_to<number<0>>,
          .integral = "expintegral_si(u)",
          .definition = sinc_definition}},
        {Fn::dirac_delta, "dirac_delta", "Dirac dirac", "DiracDelta", "DiracDelta", "\\delta", "", 1, 2, elementary,
         none, branch_cut, impulse_value, impulse_partial, nullptr,
         {.family = Family::impulse, .real_values = RealValues::real, .singularities = at_zero_of_first,
          .at_infinity = [](int) { return MaybeExpr(0); }}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
