#include "stage1/table/divides.hpp"

#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "definitions/gradients.hpp"
#include "method/allowances.hpp"
#include "semantic/quotient.hpp"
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
        if (!free_of(factor, x)) factors_.emplace_back(factor);
    }
}

const Jet& DerivativeDivides::sample_base(const Factor& k) const {
    if (!k.base_) k.base_ = sample(k.form.base());
    return *k.base_;
}

const Jet& DerivativeDivides::sample(const Factor& k) const {
    if (!k.form.is_power()) return sample_base(k);
    if (!k.whole_) k.whole_ = is_exp(k.form) ? sample(k.form) : raise(sample_base(k), k.form.exponent(), x_, context_);
    return *k.whole_;
}

Expr DerivativeDivides::derivative(const Expr& u) const { return u == x_ ? 1 : apply_gradients(diff(u, x_), context_); }

MaybeExpr DerivativeDivides::multiple_of(const Factor& k, const Fingerprint& samples,
                                         FunctionRef<Expr()> divisor) const {
    Fingerprint others(1.0);
    for (const Factor& other : factors_) {
        if (&other != &k) others = others * sample(other).value;
    }
    if (!others.may_be_multiple_of(samples)) return std::nullopt;
    return attempt(work_for_one_quotient,
                   [&] { return as_constant(divided_by_factors(divided_by_factors(f_, k.form), divisor()), x_); });
}

}  // namespace antideriv::table
