// Enclosures of an integrand next to a singular or infinite end, as a power of the distance times a ball.
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "definite/quadrature/quadrature.hpp"
#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

/// For each t in (0, 2^-closeness], the value lies in t^order * factor.
struct Bound {
    Number order;
    Ball factor;
};

class Bounder {
public:
    Bounder(const Expr& t, long closeness, long precision) : t_(t), closeness_(closeness), precision_(precision) {}

    Bound operator()(const Expr& e) {
        if (free_of(e, t_)) return {0, evaluate(e, {}, precision_)};
        if (e == t_) return {1, Ball(1.0)};
        checkpoint();
        if (e.is_product()) return of_product(e);
        if (e.is_power() && !is_exp(e)) return of_power(e.base(), e.exponent());
        Bound bound = e.is_sum() ? of_sum(e) : is_exp(e) ? of_exponential(e.exponent()) : of_call(e);
        return bound.factor.contains_zero() && bound.order.sign() == 0 ? by_mean_value(e, std::move(bound)) : bound;
    }

    /// The width of the tail to the given power.
    Ball width_to(const Number& exponent) const {
        Ball power(2.0);
        arb_pow_fmpq(acb_realref(raw(power)), acb_realref(raw(power)), raw(-closeness_ * exponent), precision_);
        return power;
    }

    Ball times(Ball a, const Ball& b) const {
        acb_mul(raw(a), raw(a), raw(b), precision_);
        return a;
    }

private:
    static Bound unbounded() {
        Bound bound;
        acb_indeterminate(raw(bound.factor));
        return bound;
    }

    /// Everything between zero and the ball.
    Ball from_zero(const Ball& end) const {
        Ball unit;
        arb_unit_interval(acb_realref(raw(unit)));
        return times(unit, end);
    }

    /// The factor for a lower order.
    Ball at_order(const Bound& bound, const Number& order) const {
        if (bound.order < order) return unbounded().factor;
        return bound.order == order ? bound.factor : from_zero(times(bound.factor, width_to(bound.order - order)));
    }

    Bound add(const Bound& a, const Bound& b) const {
        Bound total{std::min(a.order, b.order)};
        acb_add(raw(total.factor), raw(at_order(a, total.order)), raw(at_order(b, total.order)), precision_);
        return total;
    }

    Bound of_sum(const Expr& e) {
        Bound total = (*this)(e[0]);
        for (const Expr& term : e.operands().subspan(1)) total = add(total, (*this)(term));
        return total;
    }

    Bound of_product(const Expr& e) {
        Bound total{0, Ball(1.0)};
        for (const Expr& factor : e.operands()) {
            const Bound bound = (*this)(factor);
            total = {total.order + bound.order, times(total.factor, bound.factor)};
        }
        return total;
    }

    /// A continuous function that vanishes at zero is the integral of its derivative.
    Bound by_mean_value(const Expr& e, Bound rough) {
        constexpr int most_derivatives = 6;
        const auto is_discontinuous = [](const Expr& part) {
            return part.is_call() && function_info(part.function()).analyticity == Analyticity::piecewise;
        };
        if (derivatives_ == most_derivatives || !rough.factor.is_finite() || contains(e, is_discontinuous) ||
            !attempt([&] { return zero_test(substitute(e, t_, 0)) == ZeroTest::zero; })) {
            return rough;
        }
        ++derivatives_;
        const Bound slope = (*this)(diff(e, t_));
        --derivatives_;
        const Number order = slope.order + 1;
        if (order.sign() <= 0 || !slope.factor.is_finite()) return rough;
        return {order, times(slope.factor, Ball(1 / order, precision_))};
    }

    /// log(t^a B) = a log(t) + log(B), at the wide end of the tail.
    Ball logarithm_at_width(const Bound& u) const {
        Ball logarithm = times(u.factor, width_to(u.order));
        acb_log(raw(logarithm), raw(logarithm), precision_);
        return logarithm;
    }

    Bound of_logarithm(const Expr& argument) {
        const Bound u = (*this)(argument);
        Bound rest{0, logarithm_at_width({0, u.factor})};
        if (u.order.is_zero()) return rest;
        // |t^slack log(t)| rises with t on the tail.
        const Number slack(2, closeness_);
        return add(rest, {-slack, from_zero(times(logarithm_at_width({u.order, Ball(1.0)}), width_to(slack)))});
    }

    /// exp(-b/t^r) / t^M rises with t on the tail if M <= b r / width^r.
    Bound of_exponential(const Expr& argument) {
        constexpr double highest_order = 1000;
        if (const auto bound = of_double_exponential(argument)) return *bound;
        const Bound u = (*this)(argument);
        Ball value = u.order.sign() >= 0 ? at_order(u, 0) : times(u.factor, width_to(u.order));
        if (u.order.sign() >= 0) {
            acb_exp(raw(value), raw(value), precision_);
            return {0, value};
        }
        if (arb_is_nonpositive(acb_realref(raw(value))) == 0) return unbounded();
        Ball top;
        arb_get_ubound_arf(arb_midref(acb_realref(raw(top))), acb_realref(raw(value)), precision_);
        const Number order = std::max(0L, std::lround(std::min(top.real() * u.order.to_double(), highest_order)) - 1);
        acb_exp(raw(top), raw(top), precision_);
        Ball disc;
        arb_zero_pm_one(acb_realref(raw(disc)));
        if (!value.is_real()) arb_zero_pm_one(acb_imagref(raw(disc)));
        return {order, times(times(disc, top), width_to(-order))};
    }

    /// exp(-k exp(w)) lies between 0 and exp(-k w^2/2), for positive k and w.
    std::optional<Bound> of_double_exponential(const Expr& argument) {
        if (!contains(argument, is_exp)) return std::nullopt;
        const Expr flat = multiply_out(argument);
        for (const Expr& term : terms_of(flat)) {
            const bool falls = numeric_factor(term).sign() < 0 && is_exp(without_numeric_factor(term));
            const MaybeExpr w = falls ? explosive_exponent(term) : std::nullopt;
            if (!w) continue;
            const Bound above = of_exponential(flat - term + numeric_factor(term) * *w * *w / 2);
            return Bound{above.order, from_zero(above.factor)};
        }
        return std::nullopt;
    }

    /// The exponent of a term's exponential factor, if that outgrows every power.
    MaybeExpr explosive_exponent(const Expr& term) {
        for (const Expr& factor : factors_of(term)) {
            if (!is_exp(factor)) continue;
            const Bound u = (*this)(factor.exponent());
            if (u.order.sign() < 0 && u.factor.is_real() && arb_is_positive(acb_realref(raw(u.factor))) != 0) {
                return factor.exponent();
            }
        }
        return std::nullopt;
    }

    Bound of_power(const Expr& base, const Expr& exponent) {
        if (!exponent.is_number()) return of_exponential(exponent * log(base));
        const Number& r = exponent.number();
        for (const Expr& term : terms_of(base)) {
            const MaybeExpr rate = r < 0 ? explosive_exponent(term) : std::nullopt;
            if (!rate) continue;
            const Bound outside = of_exponential(distribute(exponent, *rate));
            const Bound inside = of_power(distribute(exp(negate_terms(*rate)), base), exponent);
            return {outside.order + inside.order, times(outside.factor, inside.factor)};
        }
        Bound u = (*this)(base);
        if (r < 0 && base.is(Fn::log) && u.order.sign() < 0) {
            // The logarithm only grows in size towards the end.
            const Bound argument = (*this)(base[0]);
            Ball least = logarithm_at_width(argument);
            if (!least.is_real() || arb_sgn_nonzero(acb_realref(raw(least))) != -argument.order.sign())
                return unbounded();
            acb_pow(raw(least), raw(least), raw(Ball(r, precision_)), precision_);
            return {0, from_zero(least)};
        }
        acb_pow(raw(u.factor), raw(u.factor), raw(Ball(r, precision_)), precision_);
        return {u.order * r, u.factor};
    }

    Bound of_call(const Expr& e) {
        if (e.is(Fn::log)) return of_logarithm(e[0]);
        const FunctionInfo& info = function_info(e.function());
        if (info.evaluate == nullptr || e.is(Fn::hypergeometric) || is_condition(e)) return unbounded();
        const Bound u = (*this)(e[0]);
        if (e.is(Fn::abs) || e.is(Fn::signum)) return {e.is(Fn::abs) ? u.order : 0, value_of(e, {u.factor})};
        if (u.order.sign() < 0)
            return u.factor.is_real() && u.factor.is_finite() ? of_large_argument(e, u) : unbounded();
        if (e.is(Fn::tan) || e.is(Fn::cot) || e.is(Fn::sec) || e.is(Fn::csc)) {
            const bool over_cosine = e.is(Fn::tan) || e.is(Fn::sec);
            const Expr above = e.is(Fn::tan) ? sin(e[0]) : e.is(Fn::cot) ? cos(e[0]) : 1;
            return (*this)(above / (over_cosine ? cos(e[0]) : sin(e[0])));
        }
        std::vector<Ball> arguments{at_order(u, 0)};
        for (const Expr& operand : e.operands().subspan(1)) arguments.push_back(at_order((*this)(operand), 0));
        return {0, value_of(e, arguments)};
    }

    Bound of_large_argument(const Expr& e, const Bound& u) {
        if (e.is(Fn::atan) && !u.factor.contains_zero()) {
            return (*this)(arb_sgn_nonzero(acb_realref(raw(u.factor))) * constants::pi() / 2 - atan(1 / e[0]));
        }
        if (!e.is(Fn::sin) && !e.is(Fn::cos) && !e.is(Fn::erf)) return unbounded();
        Bound bound;
        arb_zero_pm_one(acb_realref(raw(bound.factor)));
        return bound;
    }

    Ball value_of(const Expr& e, const std::vector<Ball>& arguments) const {
        for (const Ball& argument : arguments) {
            if (!argument.is_finite()) return argument;
        }
        Ball value;
        function_info(e.function()).evaluate(value, arguments, e, precision_);
        return value;
    }

    const Expr& t_;
    long closeness_;
    long precision_;
    int derivatives_ = 0;
};

/// Hyperbolic functions become exponentials, and real powers too.
Expr in_exponentials(const Expr& e, const Expr& t) {
    return map_bottom_up(e, [&](const Expr& part) {
        if (free_of(part, t)) return part;
        if (part.is_power() && is_constant(part.base()) && !is_exp(part))
            return exp(part.exponent() * log(part.base()));
        if (!part.is_call() || !is_hyperbolic(part.function())) return part;
        return substitute(exponentialize(call(part.function(), {t})), t, part[0]);
    });
}

}  // namespace

Ball tail_integral(const Expr& f, const Expr& x, const Expr& point, Side side, long closeness, long precision) {
    const int end = infinite_sign(point);
    const Expr g =
        end != 0 ? substitute(f, x, end / x) / (x * x) : substitute(f, x, point + static_cast<int>(side) * x);
    Bounder bounder(x, closeness, precision);
    Bound bound = bounder(in_exponentials(g, x));
    const Number order = bound.order + 1;
    if (order.sign() <= 0) {
        acb_indeterminate(raw(bound.factor));
        return bound.factor;
    }
    return bounder.times(bounder.times(bound.factor, bounder.width_to(order)), Ball(1 / order, precision));
}

}  // namespace antideriv
