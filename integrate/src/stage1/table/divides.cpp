#include "stage1/table/divides.hpp"

#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "definitions/gradients.hpp"
#include "method/allowances.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv::table {
namespace {

MaybeExpr as_constant(const Expr& quotient, const Expr& x) {
    if (free_of(quotient, x)) return quotient;
    const auto [constant, varying] = split_factors(quotient, x);
    const Expr cancelled = rational_form(to_sines_and_cosines(varying));
    return free_of(cancelled, x) ? MaybeExpr(constant * cancelled) : std::nullopt;
}

}  // namespace

DerivativeDivides::DerivativeDivides(const Expr& f, const Expr& x, const Context& context)
    : f_(f), x_(x), context_(context) {
    factors_.reserve(factors_of(f).size());
    for (const Expr& factor : factors_of(f)) {
        if (free_of(factor, x)) continue;
        const Jet base = sample(factor.base());
        factors_.push_back({factor, base, factor.is_power() ? raise(base, factor.exponent(), x, context) : base});
        value_ = value_ * factors_.back().whole.value;
    }
}

Expr DerivativeDivides::derivative(const Expr& u) const { return apply_gradients(diff(u, x_), context_); }

MaybeExpr DerivativeDivides::multiple_of(const Fingerprint& samples, FunctionRef<Expr()> divisor) const {
    if (!(value_ / samples).may_be_constant()) return std::nullopt;
    return attempt(work_for_one_quotient, [&] { return as_constant(f_ / divisor(), x_); });
}

}  // namespace antideriv::table
