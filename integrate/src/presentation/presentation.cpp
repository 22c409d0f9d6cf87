#include "presentation/presentation.hpp"

#include "logic/assumptions.hpp"
#include "presentation/forms.hpp"
#include "real_line/cases.hpp"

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

Expr present(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context, Continuity* continuity) {
    const bool has_assumptions = !assumed_relations(context).empty();
    Expr e = has_assumptions ? use_assumptions(antiderivative, x, context) : antiderivative;
    e = unwind_tangents(with_absolute_values(e), x, context);
    Continuity unwanted;
    return cancel_jumps(has_assumptions ? with_joined_roots(e, context) : e, f, x, context,
                        continuity != nullptr ? *continuity : unwanted);
}

void Continuity::report_in(Result& result) const {
    if (!may_jump) return;
    result.interval = interval;
    result.notes.emplace_back(interval ? "the answer may jump at the ends of that interval, and beyond"
                                       : "the answer may jump although the integrand is bounded");
}

}  // namespace antideriv
