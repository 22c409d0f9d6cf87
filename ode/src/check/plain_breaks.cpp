#include "check/plain_breaks.hpp"

#include <algorithm>

#include "algebra/periods.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"

namespace antideriv::odes {
namespace {

constexpr std::size_t long_constant = 7;

/// x in terms of a variable in which the first wave or exponential has no phase, and their rates are coprime integers.
Linear natural_variable(const Expr& e, const Expr& x) {
    Linear chosen{.constant = 0, .slope = 1};
    Number rate = 0;
    const auto is_periodic = [](const Expr& p) { return is_exp(p) || is_in(p, Family::circular, Family::hyperbolic); };
    for (const Expr& part : collect(e, is_periodic)) {
        const auto line = as_linear(part.operands().back(), x);
        if (!line || !free_of(part, constants::i())) continue;
        if (rate.is_zero() && is_constant(line->slope)) chosen.constant = multiply_out(-line->constant / line->slope);
        rate = gcd(rate, numeric_factor(line->slope));
    }
    if (!rate.is_zero()) chosen.slope = 1 / rate;
    return chosen;
}

/// Puts a symbol for each long real constant. The context learns the signs of those that hold no parameter.
Expr with_short_constants(const Expr& e, const Expr& x, Replacements& hidden, Sample& sample, Context& context) {
    Expr names = list(Exprs{e, x});
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (!free_of(part, x) || part.size() < long_constant || part.is(Fn::list) || !(part.is_call() || is_exp(part)))
            return std::nullopt;
        const int sign = sign_of_ball(sample.value(part)).value_or(0);
        if (sign == 0) return part;
        const auto known = std::find_if(hidden.begin(), hidden.end(), [&](const auto& h) { return h.second == part; });
        if (known != hidden.end()) return known->first;
        const Expr name = hidden.emplace_back(dummy_symbol({names}), part).first;
        names = list(Exprs{names, name});
        sample.watch_breaks_of(part);
        if (is_constant(part) || is_exp(part)) context.assume(call(Fn::greater, {sign * name, 0}));
        return name;
    });
}

}  // namespace

Breaks breaks_at_sample(const Expr& e, const Expr& x, Sample& sample, const Context& context) {
    Linear change = natural_variable(e, x);
    if (!sign_of_ball(sample.value(change.constant))) change.constant = 0;
    Context known = context;
    Replacements hidden;
    const Expr plain = with_short_constants(moved(e, x, change.constant + change.slope * x), x, hidden, sample, known);
    Breaks found = find_breaks(plain, x, known);
    add_crossings(plain, x, known, found);

    const auto restored = [&](const Expr& point) {
        const Expr place = change.constant + distribute(change.slope, substitute(point, hidden));
        return smaller(place, multiply_out(place));
    };
    Breaks breaks;
    // A root that is undefined for the true constants is none.
    for (const Expr& point : found.points) attempt([&] { return breaks.points.push_back(restored(point)), true; });
    for (const Lattice& lattice : found.lattices)
        breaks.lattices.push_back({restored(lattice.offset), change.slope * substitute(lattice.period, hidden)});
    for (const Expr& u : found.unlocated)
        breaks.unlocated.push_back(moved(substitute(u, hidden), x, (x - change.constant) / change.slope));
    return breaks;
}

}  // namespace antideriv::odes
