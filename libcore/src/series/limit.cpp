#include "series/limit.hpp"

#include <map>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "logic/assumptions.hpp"
#include "series/asymptotics.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"

namespace antideriv {
namespace {

using Outcome = Limit::Outcome;

constexpr long work_limit = 3'000'000;

/// Whether `c` is a function of one angle: then it returns to each of its values again and again.
bool has_one_angle(const Expr& c, const Expr& phase) {
    const Exprs waves = collect(c, [&](const Expr& part) {
        return (is_exp(part) || part.is(Fn::sin) || part.is(Fn::cos) || part.is(Fn::floor)) && !free_of(part, phase);
    });
    const auto angle = [&](const Expr& wave) { return diff(wave.operands().back(), phase); };
    for (const Expr& wave : waves) {
        if (!free_of(rational_form(angle(wave) / angle(waves[0])), phase)) return false;
    }
    return true;
}

/// Waves do not cancel if one of them has an amplitude, and a frequency of its own.
void rely_on_oscillation(const Expr& c, Asymptotics& at) {
    if (contains(c, Fn::user)) throw Obstacle{};
    if (!collects_provisos(at.context) || symbols_of(c).size() == 1) return;
    const Expr expanded = multiply_out(exponentialize(c), at.phase);
    std::map<Expr, Expr, ExprLess> amplitudes;
    for (const Expr& term : terms_of(expanded)) {
        const auto [amplitude, wave] = split_factors(term, at.phase);
        const Expr frequency = rational_form(diff(wave, at.phase) / wave);
        const Expr shift = is_exp(wave) ? exp(split_terms(multiply_out(wave.exponent()), at.phase).free) : 1;
        amplitudes[frequency] += amplitude * shift;
    }
    for (const auto& [frequency, amplitude] : amplitudes) {
        if (frequency.is_zero() || apparent_zero_test(amplitude, at.context) != ZeroTest::nonzero) continue;
        at.rely_on(amplitude);
        at.rely_on(split_factors(frequency, at.phase).free);
        for (const auto& other : amplitudes) {
            at.rely_on(split_factors(rational_form(frequency - other.first), at.phase).free);
        }
        return;
    }
    throw Obstacle{};
}

Limit limit_of_tractable(const Expr& e, Asymptotics& at) {
    const MaybeExpr value = at.limit(e);
    const Expr c = value ? *value : at.direction(e);
    if (contains(c, is_order_term)) return {};
    if (free_of(c, at.phase)) return value ? Limit{Outcome::finite, c} : Limit{Outcome::infinite};
    const ZeroTest slope = apparent_zero_test(diff(c, at.phase), at.context);
    if (slope == ZeroTest::zero) {
        if (!value) return {};
        const Expr constant = trigsimp(c);
        return free_of(constant, at.phase) ? Limit{Outcome::finite, constant} : Limit{};
    }
    if (slope == ZeroTest::unknown || !has_one_angle(c, at.phase)) return {};
    rely_on_oscillation(c, at);
    return {Outcome::oscillating};
}

/// Terms that vanish at rates that cannot be compared, such as exp(-a*x) and exp(-b*x), still vanish one by one.
Limit limit_by_terms(const Expr& e, Asymptotics& at) {
    const Expr expanded = multiply_out(e, at.x);
    Exprs terms;
    for (const Expr& term : terms_of(expanded)) terms.push_back(at.limit(term).value_or(term));
    return limit_of_tractable(sum(terms), at);
}

Limit limit_at_infinity(const Expr& e, Asymptotics& at) {
    try {
        const Expr form = at.tractable(e);
        try {
            return limit_of_tractable(form, at);
        } catch (const Obstacle& obstacle) {
            if (obstacle.undecided.is_zero()) throw;
            return limit_by_terms(form, at);
        }
    } catch (const Obstacle& obstacle) {
        return {Outcome::unknown, obstacle.undecided};
    }
}

/// The side of a cut is read from the %i in a formula, so none may hide in the root of a negative constant.
Expr with_visible_units(const Expr& e, const Expr& x, const Context& context) {
    return map_bottom_up(e, [&](const Expr& part) {
        const bool is_root = part.is_power() && part.exponent().is_number() && !part.exponent().is_integer();
        if (!is_root || part.base().is_number() || !free_of(part, x) || !is_negative(part.base(), context)) return part;
        return pow(-1, part.exponent()) * pow(negate_terms(part.base()), part.exponent());
    });
}

}  // namespace

int infinite_sign(const Expr& point) {
    return without_numeric_factor(point) == constants::infinity() ? numeric_factor(point).sign() : 0;
}

Limit limit(const Expr& e, const Expr& x, const Expr& point, Side side, const Context& context) {
    if (free_of(e, x)) return {Outcome::finite, e};
    const Expr large = dummy_symbol({e, point});
    const Expr phase = dummy_symbol({e, point, large});
    Asymptotics at(large, phase, dummy_symbol({e, point, large, phase}), context);
    const Expr path = infinite_sign(point) != 0 ? infinite_sign(point) * large : point + static_cast<int>(side) / large;
    return attempt(work_limit,
                   [&] {
                       return std::optional(
                           limit_at_infinity(with_visible_units(substitute(e, x, path), large, context), at));
                   })
        .value_or(Limit{});
}

}  // namespace antideriv
