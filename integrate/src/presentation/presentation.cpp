#include "presentation/presentation.hpp"

#include "assumptions/assumptions.hpp"
#include "piecewise/cases.hpp"
#include "presentation/forms.hpp"

namespace antideriv {

Expr replace_terms(const Expr& e, const Expr& x, FunctionRef<MaybeExpr(const Expr&)> rule) {
    if (free_of(e, x)) return e;
    if (e.is_call()) return rule(e).value_or(e);
    if (e.is_product()) {
        int dependent = 0;
        for (const Expr& factor : e.operands()) dependent += free_of(factor, x) ? 0 : 1;
        if (dependent > 1) return e;
    } else if (!e.is_sum()) {
        return e;
    }
    return map_operands(e, [&](const Expr& operand) { return replace_terms(operand, x, rule); });
}

Expr present(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context,
             const IntegrateOptions& /*options*/) {
    const Expr simplest =
        assumed_relations(context).empty() ? antiderivative : use_assumptions(antiderivative, x, context);
    return cancel_jumps(unwind_tangents(with_absolute_values(simplest), x, context), f, x, context);
}

}  // namespace antideriv
