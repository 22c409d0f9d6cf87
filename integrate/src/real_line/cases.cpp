#include "real_line/cases.hpp"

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

Expr with_absolute_values(const Expr& e) { return contains(e, Fn::signum) ? map_bottom_up(e, absorb_signs) : e; }

}  // namespace antideriv
