#include "definite/mellin/algebra/polish.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/compact.hpp"
#include "cre/ring.hpp"
#include "definite/mellin/algebra/cylinder.hpp"
#include "definite/mellin/algebra/gammas.hpp"
#include "definite/mellin/algebra/powers.hpp"
#include "expr/pfq.hpp"

namespace antideriv::mellin {
namespace {

constexpr long work_per_polish = 60'000;

bool is_branched_power_of_sum(const Expr& e) { return e.is_power() && e.base().is_sum() && !e.exponent().is_integer(); }

/// Equal series look alike.
Expr with_sorted_parameters(const Expr& e) {
    if (!e.is(Fn::hypergeometric)) return e;
    const auto sorted = [](const Expr& items) {
        Exprs result(items.operands().begin(), items.operands().end());
        std::ranges::sort(result, ExprLess());
        return result;
    };
    return pfq(sorted(e[0]), sorted(e[1]), e[2]);
}

/// 2 atan(sqrt(u)) = acos((1 - u)/(1 + u)) for u > -1, and 2 asin(sqrt(u)) = acos(1 - 2 u) for u < 1.
Expr with_whole_angle(const Expr& e, const Context& context) {
    if (!e.is(Fn::atan) && !e.is(Fn::asin)) return e;
    Expr open = 1;
    for (const Expr& factor : factors_of(e[0])) open *= is_positive(factor, context) ? 1 : factor;
    const Expr u = pow(e[0], 2);
    const Expr margin = rational_form(e.is(Fn::atan) ? 1 + u : 1 - u);
    if ((!open.is_one() && !is_square_root(open)) || !is_positive(margin, context)) return e;
    return smaller(e, acos(rational_form(e.is(Fn::atan) ? 2 / margin - 1 : 2 * margin - 1)) / 2);
}

Expr with_compact_arguments(const Expr& e, const Context& context) {
    if (!e.is_call() || e.is(Fn::gamma) || e.is(Fn::list)) return e;
    const auto shortest = [](const Expr& u) { return u.is(Fn::list) ? u : smaller(compact(u), multiply_out(u)); };
    return with_whole_angle(with_sorted_parameters(map_operands(e, shortest)), context);
}

Expr without_inner_fractions(const Expr& e, const Context& context) {
    return map_bottom_up(e, [&](const Expr& u) {
        return is_branched_power_of_sum(u) ? split_power(over_one_denominator(u.base()), u.exponent(), context) : u;
    });
}

}  // namespace

MaybeExpr polished(const Expr& value, Needs& needs) {
    const Context context = needs.context();
    const MaybeExpr plain =
        with_few_gammas(map_bottom_up(value, [&](const Expr& e) { return with_compact_arguments(e, context); }), needs);
    if (!plain) return plain;
    const auto merged = [&](const Expr& e) { return with_few_gammas(e, needs).value_or(e); };
    Simplest forms(*plain, work_per_polish);
    forms.consider([&] { return merged(with_few_cylinder_functions(*plain)); });
    if (contains(forms.best(), is_branched_power_of_sum)) {
        const Expr cleared = forms.consider([&] { return merged(without_inner_fractions(forms.best(), context)); });
        forms.consider([&] { return merged(rational_form(rationalize(cleared))); });
    }
    return forms.best();
}

}  // namespace antideriv::mellin
