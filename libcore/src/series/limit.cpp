#include "series/limit.hpp"

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "series/asymptotics.hpp"
#include "series/constants.hpp"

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

Limit limit_of_tractable(const Expr& e, Asymptotics& at) {
    const MaybeExpr value = at.limit(e);
    const Expr c = value ? *value : at.direction(e);
    if (contains(c, is_order_term)) return {};
    if (free_of(c, at.phase)) return value ? Limit{Outcome::finite, c} : Limit{Outcome::infinite};
    if (value && seems_zero(diff(c, at.phase), at.context)) {
        const Expr constant = trigsimp(c);
        return free_of(constant, at.phase) ? Limit{Outcome::finite, constant} : Limit{};
    }
    return has_one_angle(c, at.phase) ? Limit{Outcome::oscillating} : Limit{};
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
    return attempt(work_limit, [&] { return std::optional(limit_at_infinity(substitute(e, x, path), at)); })
        .value_or(Limit{});
}

}  // namespace antideriv
