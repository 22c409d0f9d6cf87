// Sharper bounds where the leading terms cancel, by the mean value theorem.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "definite/quadrature/bounds/balls.hpp"
#include "definite/quadrature/bounds/bounder.hpp"
#include "expr/function_info.hpp"
#include "numeric/program.hpp"
#include "real_line/breaks.hpp"

namespace antideriv::bounds {
namespace {

/// The sum over the least product of its terms' denominators. Nothing is factored or cancelled.
Expr over_common_denominator(const Expr& e, const Expr& t) {
    std::vector<std::pair<Expr, Number>> divisors;
    for (const Expr& term : terms_of(e)) {
        for (const Expr& factor : factors_of(term)) {
            if (free_of(factor, t) || !factor.exponent().is_number() || factor.exponent().number() > 0) continue;
            const auto same = std::ranges::find(divisors, factor.base(), &std::pair<Expr, Number>::first);
            Number& degree = same != divisors.end() ? same->second : divisors.emplace_back(factor.base(), 0).second;
            degree = std::max(degree, -factor.exponent().number());
        }
    }
    if (divisors.empty()) return e;
    Expr denominator = 1;
    for (const auto& [base, degree] : divisors) denominator *= pow(base, degree);
    return multiply_out(distribute(denominator, e)) / denominator;
}

bool is_zero_constant(const MaybeExpr& c) { return c && (c->is_zero() || zero_test(*c) == ZeroTest::zero); }

}  // namespace

Bound Bounder::sharpened(const Expr& e, const Bound& rough) {
    constexpr int most_nested = 8;
    if (sharpenings_ == most_nested) return rough;
    const auto is_sharper = [&](const std::optional<Bound>& other) {
        if (!other || !other->factor.is_finite()) return false;
        return !other->factor.contains_zero() ||
               tends_to_zero(product(*other, {Ball(1.0), -rough.order, -rough.logs, negate_terms(rough.rate)}));
    };
    // The other forms may lead back to this one.
    known_[e] = rough;
    ++sharpenings_;
    const std::optional<Bound> sharp = attempt([&]() -> std::optional<Bound> {
        // log(u) = (u - 1)/(something between 1 and u).
        if (e.is(Fn::log) && !e[0].is_sum()) {
            Ball between = enclosure((*this)(e[0]));
            acb_union(raw(between), raw(between), raw(Ball(1.0)), precision_);
            if (real_sign(between) > 0) return product({power(between, Ball(-1.0))}, (*this)(e[0] - 1));
        }
        const bool vanishes = is_smooth(e) && (tends_to_zero(rough) || is_zero_constant(limit_of_operands(e)));
        if (auto found = vanishes && e.is_call() ? by_slope(e) : std::nullopt) return found;
        if (auto found = vanishes ? by_derivative(e) : std::nullopt; is_sharper(found)) return found;
        const Expr quotient = e.is_sum() ? over_common_denominator(e, t_) : e;
        return quotient != e ? std::optional((*this)(quotient)) : std::nullopt;
    });
    --sharpenings_;
    return sharp && is_sharper(sharp) ? *sharp : rough;
}

/// f(u) = f'(between c and u) (u - c), if f(c) = 0.
std::optional<Bound> Bounder::by_slope(const Expr& e) {
    const MaybeExpr wrapped = e.operands().size() == 1 ? limit_of_operands(list(e.operands())) : std::nullopt;
    if (!wrapped) return std::nullopt;
    const Ball slope = evaluate(diff(call(e.function(), {t_}), t_), {{t_, enclosure((*this)(e[0]))}}, precision_);
    if (!slope.is_finite() || slope.contains_zero()) return std::nullopt;
    return product({slope}, (*this)(e[0] + negate_terms((*wrapped)[0])));
}

/// What vanishes at zero is the integral of its derivative.
std::optional<Bound> Bounder::by_derivative(const Expr& e) {
    const Bound slope = without_rate((*this)(diff(e, t_)));
    const Number order = slope.order + 1;
    if (order.sign() <= 0) return std::nullopt;
    // The integral of the scale, over t times the scale, moves steadily from 1/order to its value at the width.
    Ball ratio = times(moment(order, slope.logs), at_width(-order, -slope.logs));
    acb_union(raw(ratio), raw(ratio), raw(Ball(1 / order, precision_)), precision_);
    return Bound{times(slope.factor, ratio), order, slope.logs};
}

/// The limit of a smooth `e` at zero, if each of its parts has one.
MaybeExpr Bounder::limit_of_operands(const Expr& e) {
    Exprs limits;
    for (const Expr& operand : e.operands()) {
        MaybeExpr limit = operand;
        if (!free_of(operand, t_)) limit = tends_to_zero((*this)(operand)) ? 0 : limit_of_operands(operand);
        if (!limit) return std::nullopt;
        limits.push_back(*limit);
    }
    if (e.is_power() && limits[0].is_zero()) return std::nullopt;
    return attempt([&] { return MaybeExpr(rebuild(e, limits)); });
}

/// Whether `e` has no step on the tail, and crosses no branch cut.
bool Bounder::is_smooth(const Expr& e) {
    return !contains(e, [&](const Expr& part) {
        if (free_of(part, t_)) return false;
        if (part.is(Fn::user)) return true;
        if (part.is(Fn::abs)) return !is_real((*this)(part[0])) || part == e;
        if (part.is_call() && function_info(part.function()).analyticity == Analyticity::piecewise) return true;
        if (!has_branch_cut(part)) return false;
        // The cut of atan2 is met from real arguments too.
        if (part.is(Fn::atan2)) {
            const Bound y = (*this)(part[0]);
            const Bound x = (*this)(part[1]);
            return !is_real(y) || !is_real(x) ||
                   (real_sign(x.factor) <= 0 && enclosure(y).contains_zero() && real_sign(y.factor) <= 0);
        }
        const bool is_entire = part.is(Fn::hypergeometric) && part[0].operands().size() <= part[1].operands().size();
        const Bound u = (*this)(part.is_power() ? part.base() : part.operands().back());
        const bool has_usual_cut = part.is_power() || part.is(Fn::log);
        return !is_entire && !is_real(u) && !(has_usual_cut && has_real_rate(u) && is_off_cut(u.factor));
    });
}

}  // namespace antideriv::bounds
