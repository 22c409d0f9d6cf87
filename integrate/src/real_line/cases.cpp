#include "real_line/cases.hpp"

#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "numeric/program.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv {
namespace {

Expr absorb_signs(const Expr& e) {
    if (e.is_power() && e.base().is(Fn::signum) && e.exponent().is_integer()) {
        return (e.exponent().number() / 2).is_integer() ? 1 : e.base();
    }
    if (!e.is_product()) return e;
    for (const Expr& sign : e.operands()) {
        if (!sign.is(Fn::signum)) continue;
        const Expr& u = sign[0];
        for (const Expr& factor : e.operands()) {
            if (!factor.exponent().is_integer()) continue;
            const int step = factor.exponent().number().sign();
            if (factor.base() == abs(u)) return absorb_signs(e / sign * pow(u / abs(u), step));
            if (factor.base() != u && factor.base() != negate_terms(u)) continue;
            return e / sign * pow(abs(u) / factor.base(), step) * (factor.base() == u ? 1 : -1);
        }
    }
    return e;
}

}  // namespace

Expr case_at(const Expr& e, const Expr& x, const Expr& point) {
    return map_bottom_up(e, [&](const Expr& part) {
        if (!is_defined_by_cases(part) || free_of(part, x)) return part;
        const Expr flat = part.is(Fn::abs) ? call(Fn::signum, {part[0]}) : part;
        const MaybeExpr value = attempt([&] { return MaybeExpr(substitute(flat, x, point)); });
        if (!value || !value->is_number() || (part.is(Fn::abs) && value->is_zero())) return part;
        return part.is(Fn::abs) ? distribute(*value, part[0]) : *value;
    });
}

Expr join_cases(const Expr& u, const Expr& above, const Expr& below) {
    if (is_rationally_zero(above - below)) return above;
    return with_absolute_values(compact((above + below) / 2) + call(Fn::signum, {u}) * compact((above - below) / 2));
}

Expr with_absolute_values(const Expr& e) { return contains(e, Fn::signum) ? map_bottom_up(e, absorb_signs) : e; }

}  // namespace antideriv
