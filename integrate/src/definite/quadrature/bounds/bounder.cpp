#include "definite/quadrature/bounds/bounder.hpp"

#include <cmath>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "definite/quadrature/bounds/balls.hpp"
#include "expr/function_info.hpp"
#include "numeric/nearest_integer.hpp"
#include "numeric/program.hpp"

namespace antideriv::bounds {

constexpr std::string_view share_name = "%share";

Expr share(const Expr& label) { return user_call(share_name, {&label, 1}); }
bool is_share(const Expr& e) { return e.is(Fn::user) && e.name() == share_name; }

Bound Bounder::operator()(const Expr& e) {
    if (e.is_number()) return {Ball(e.number(), precision_)};
    if (e == t_) return {Ball(1.0), 1};
    if (const auto found = known_.find(e); found != known_.end()) return found->second;
    constexpr long work_per_part = 20;
    checkpoint(work_per_part);
    Bound bound = compute(e);
    const bool may_cancel = (e.is_sum() || e.is_call()) && !free_of(e, t_) && bound.factor.is_finite();
    if (may_cancel && bound.factor.contains_zero()) bound = sharpened(e, bound);
    return known_[e] = bound;
}

Bound Bounder::compute(const Expr& e) {
    if (is_share(e)) return {unit_interval()};
    if (free_of(e, t_)) return {evaluate(e, constants_, precision_)};
    if (e.is_power()) return is_exp(e) ? of_exponential(e.exponent()) : of_power(e.base(), e.exponent());
    if (e.is_call()) return e.is(Fn::log) ? of_logarithm(e[0]) : of_call(e);
    Bound total = (*this)(e[0]);
    for (const Expr& operand : e.operands().subspan(1))
        total = e.is_sum() ? add(total, (*this)(operand)) : product(total, (*this)(operand));
    return total;
}

Bound Bounder::of_exponential(const Expr& exponent) {
    Exprs bounded;
    Exprs rate;
    const Expr flat = multiply_out(exponent);
    for (const Expr& term : terms_of(flat)) (enclosure((*this)(term)).is_finite() ? bounded : rate).push_back(term);
    Ball factor = enclosure((*this)(sum(bounded)));
    acb_exp(raw(factor), raw(factor), precision_);
    return {factor, 0, 0, sum(rate)};
}

Bound Bounder::of_logarithm(const Expr& argument) {
    Bound u = (*this)(argument);
    if (!has_real_rate(u)) u = without_rate(u);
    Bound total;
    acb_log(raw(total.factor), raw(u.factor), precision_);
    if (!u.order.is_zero()) total = add({Ball(-u.order, precision_), 0, 1}, total);
    // 0 < log(L) < 3/4 sqrt(L) for L > 1.
    if (!u.logs.is_zero())
        total = add(total, {times(unit_interval(), Ball(u.logs * Number(3, 4), precision_)), 0, Number(1, 2)});
    return u.rate.is_zero() ? total : add((*this)(u.rate), total);
}

Bound Bounder::of_power(const Expr& base, const Expr& exponent) {
    constexpr long grid = 1024;
    constexpr double largest_exponent = 1e9;
    if (!free_of(exponent, t_) || free_of(base, t_)) return of_exponential(exponent * log(base));
    Bound u = (*this)(base);
    if (!exponent.is_integer() && !has_real_rate(u)) u = without_rate(u);
    const Ball s = (*this)(exponent).factor;
    const Ball factor = power(u.factor, s);
    const Expr rate = distribute(exponent, u.rate);
    if (exponent.is_number()) return {factor, u.order * exponent.number(), u.logs * exponent.number(), rate};
    if (!u.logs.is_zero() || !(s.magnitude() < largest_exponent)) return of_exponential(exponent * log(base));
    // What a rational order leaves out goes into the rate.
    const Number near = nearest_integer(s.real() * grid) / grid;
    return {factor, u.order * near, 0, rate + distribute(u.order * log(t_), exponent - near)};
}

Bound Bounder::of_call(const Expr& e) {
    const FunctionInfo& info = function_info(e.function());
    if (info.evaluate == nullptr || is_condition(e) || is_in(e, Family::cases)) return unbounded();
    Bound u = (*this)(e.operands().back());
    if (e.is(Fn::abs) || e.is(Fn::signum) || (e.is(Fn::unit_step) && !u.factor.contains_zero())) {
        if (!has_real_rate(u)) u = without_rate(u);
        if (!u.factor.is_finite()) return u;
        Ball value;
        info.evaluate(value, {&u.factor, 1}, e, precision_);
        return e.is(Fn::abs) ? Bound{value, u.order, u.logs, u.rate} : Bound{value};
    }
    if (!enclosure(u).is_finite()) return u.factor.is_finite() ? of_large_argument(e) : unbounded();
    std::vector<Ball> arguments;
    for (const Expr& operand : e.operands()) {
        for (const Expr& item : items_of(operand)) {
            arguments.push_back(enclosure((*this)(item)));
            if (!arguments.back().is_finite()) return unbounded();
        }
    }
    Bound bound;
    info.evaluate(bound.factor, arguments, e, precision_);
    return bound;
}

Bound Bounder::of_large_argument(const Expr& e) {
    if (e.is(Fn::kummer_u)) return of_kummer_u(e);
    if (!e.is(Fn::sin) && !e.is(Fn::cos)) return unbounded();
    if (!is_real((*this)(e[0]))) return (*this)(substitute(exponentialize(call(e.function(), {t_})), t_, e[0]));
    Bound bound;
    arb_zero_pm_one(acb_realref(raw(bound.factor)));
    return bound;
}

/// |z^a U(a, b, z) - 1| <= 6 |a (a-b+1)/z| exp(6 rho/|z|) if |z| >= 4 |b - 2a|, with rho = |a^2 - a b + b/2| + 1.
/// That is Olver's bound (DLMF 13.7(ii)) for one term, with the constants of its worst region.
Bound Bounder::of_kummer_u(const Expr& e) {
    const Expr &a = e[0], &b = e[1], &z = e[2];
    if (!free_of(a, t_) || !free_of(b, t_)) return unbounded();
    const Ball inverse = enclosure(of_power(z, -1));
    if (!inverse.is_finite()) return unbounded();
    const auto over_z = [&](const Expr& c) {
        return greatest_size(times(greatest_size(inverse, precision_), (*this)(c).factor), precision_);
    };
    if (!(over_z(4 * (b - 2 * a)).magnitude() < 1)) return unbounded();
    Ball error = over_z(6 * (abs(a * a - a * b + b / 2) + 1));
    acb_exp(raw(error), raw(error), precision_);
    error = times(times(error, over_z(6 * a * (a - b + 1))), unit_disc());
    acb_add_ui(raw(error), raw(error), 1, precision_);
    return product(of_power(z, -a), {error});
}

}  // namespace antideriv::bounds
