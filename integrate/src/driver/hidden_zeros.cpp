#include "driver/hidden_zeros.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

/// A constant that the rational simplifiers take for an unknown, or a power of one: log(2), sqrt(3), sin(1)^2.
bool is_opaque_constant(const Expr& e) { return (e.is_call() || e.is_power()) && !e.is(Fn::list) && is_constant(e); }
/// b^u brings in log(b).
bool has_constant_base(const Expr& e) { return e.is_power() && e.base() != constants::e() && is_constant(e.base()); }

bool may_vanish(const Expr& constant) { return evaluate(constant).contains_zero(); }

/// The constant factors of divisors that are proved zero.
Exprs hidden_zeros(const Expr& answer) {
    const auto divides = [](const Expr& e) {
        return e.is_power() && looks_negative(e.exponent()) && contains(e.base(), is_opaque_constant);
    };
    Exprs zeros;
    for (const Expr& power : collect(answer, divides)) {
        const Expr divisor =
            power.base().is_sum() && !is_constant(power.base()) ? rational_form(power.base()) : power.base();
        for (const Expr& factor : factors_of(divisor)) {
            const Expr& c = factor.base();
            if (!c.is_atom() && is_constant(c) && may_vanish(c) && zero_test(c) == ZeroTest::zero) zeros.push_back(c);
        }
    }
    return zeros;
}

/// f without the constant k, if the zero is linear in it.
MaybeExpr eliminate(const Expr& k, const Expr& zero, const Expr& f) {
    const Expr t = dummy_symbol({});
    const auto line = as_linear(substitute(zero, k, t), t);
    if (!line || may_vanish(line->slope)) return std::nullopt;
    const Expr value = multiply_out(-line->constant / line->slope);
    const Expr g = map_bottom_up(substitute(f, k, value), [&](const Expr& e) {
        return k.is(Fn::log) && e.is_power() && e.base() == k[0] && !is_constant(e) ? exp(value * e.exponent()) : e;
    });
    return g != f ? MaybeExpr(g) : std::nullopt;
}

}  // namespace

MaybeExpr with_constants_related(const Expr& f, const Expr& answer) {
    if (!contains(f, [](const Expr& e) { return is_opaque_constant(e) || has_constant_base(e); })) return std::nullopt;
    for (const Expr& zero : attempt([&] { return hidden_zeros(answer); })) {
        Exprs constants = collect(zero, is_opaque_constant);
        std::ranges::reverse(constants);  // The outermost goes, and of log(2) and log(4) the latter.
        for (const Expr& k : constants) {
            if (MaybeExpr g = eliminate(k, zero, f)) return g;
        }
    }
    return std::nullopt;
}

}  // namespace antideriv
