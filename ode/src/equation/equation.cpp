#include "equation/equation.hpp"

#include <algorithm>
#include <string>

#include "cre/polynomial.hpp"

namespace antideriv::odes {

Expr derivative_symbol(const Expr& y, int order) {
    return order == 0 ? y : symbol(std::string(y.name()) + std::string(order, '\''));
}

std::optional<int> derivative_order(const Expr& e, const Expr& y) {
    if ((!e.is_symbol() && !e.is(Fn::user)) || !e.name().starts_with(y.name())) return std::nullopt;
    const std::string_view primes = e.name().substr(y.name().size());
    if (primes.find_first_not_of('\'') != std::string_view::npos) return std::nullopt;
    return static_cast<int>(primes.size());
}

int order_in(const Expr& e, const Expr& y) {
    int order = 0;
    for (const Expr& name : symbols_of(e)) order = std::max(order, derivative_order(name, y).value_or(0));
    return order;
}

Exprs point_values(const Expr& condition, const Expr& y) {
    return collect(condition, [&](const Expr& e) { return e.is(Fn::user) && derivative_order(e, y); });
}

Exprs Ode::jet() const {
    Exprs symbols;
    for (int k = 0; k <= order; ++k) symbols.push_back(derivative(k));
    return symbols;
}

Expr Ode::total_derivative(const Expr& e) const {
    Exprs terms{diff(e, x)};
    for (int k = order_in(e, y); k >= 0; --k) terms.push_back(diff(e, derivative(k)) * derivative(k + 1));
    return sum(terms);
}

Exprs Ode::variables() const {
    Exprs symbols = jet();
    symbols.insert(symbols.begin(), x);
    return symbols;
}

MaybeExpr Ode::highest_derivative() const {
    const Expr top = derivative(order);
    if (!is_polynomial_in(lhs, top)) return std::nullopt;
    // Dividing by a factor in y would lose the solutions on which it vanishes.
    const auto may_vanish = [&](const Expr& f) {
        return free_of(f, top) && !free_of(f, y) && !looks_negative(f.exponent());
    };
    if (std::ranges::any_of(factors_of(lhs), may_vanish)) return std::nullopt;
    const Expr leading = diff(lhs, top);
    if (!free_of(leading, top) || leading.is_zero()) return std::nullopt;
    return negate_terms(substitute(lhs, top, 0)) / leading;
}

bool Ode::is_linear() const {
    const Exprs symbols = jet();
    return std::all_of(symbols.begin(), symbols.end(), [&](const Expr& u) {
        if (!is_polynomial_in(lhs, u)) return false;
        const Expr coefficient = diff(lhs, u);
        return std::all_of(symbols.begin(), symbols.end(), [&](const Expr& v) { return free_of(coefficient, v); });
    });
}

Ode with_initial_values(Ode ode, const InitialValues& initial) {
    ode.conditions.clear();
    for (int k = 0; k < ode.order; ++k)
        ode.conditions.push_back(user_call(ode.derivative(k).name(), Exprs{initial.point}) - initial.values[k]);
    return ode;
}

Exprs condition_points(const Ode& ode) {
    Exprs points;
    for (const Expr& value : point_values(list(ode.conditions), ode.y)) {
        if (std::find(points.begin(), points.end(), value[0]) == points.end()) points.push_back(value[0]);
    }
    return points;
}

std::optional<InitialValues> initial_values(const Ode& ode) {
    if (std::ssize(ode.conditions) != ode.order) return std::nullopt;
    InitialValues initial{0, Exprs(ode.order)};
    std::vector<bool> given(ode.order);
    for (const Expr& condition : ode.conditions) {
        const Exprs calls = point_values(condition, ode.y);
        if (calls.size() != 1) return std::nullopt;
        const Expr unknown = dummy_symbol({condition});
        const auto linear = as_linear(substitute(condition, calls[0], unknown), unknown);
        const int k = derivative_order(calls[0], ode.y).value_or(ode.order);
        if (&condition == ode.conditions.data()) initial.point = calls[0][0];
        if (!linear || k >= ode.order || given[k] || calls[0][0] != initial.point) return std::nullopt;
        given[k] = true;
        initial.values[k] = -linear->constant / linear->slope;
    }
    return initial;
}

Slope::Slope(const Expr& f, Expr x, Expr y) : f(f), x(std::move(x)), y(std::move(y)) {
    const auto [numerator, denominator] = split_quotient(f);
    m = -numerator;
    n = denominator;
}

Slope::Slope(const Expr& m, const Expr& n, Expr x, Expr y)
    : f(negate_terms(m) / n), x(std::move(x)), y(std::move(y)), m(m), n(n) {}

const Expr& curve_parameter() {
    static const Expr t = symbol("%t");
    return t;
}

Expr parametric_solution(const Ode& ode, const Expr& t, const Expr& x_of_t, const Expr& y_of_t) {
    return substitute(list(Exprs{equation(ode.x, x_of_t), equation(ode.y, y_of_t)}), t, curve_parameter());
}

}  // namespace antideriv::odes
