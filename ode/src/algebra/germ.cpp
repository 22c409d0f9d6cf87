#include "algebra/germ.hpp"

#include <algorithm>
#include <numbers>

#include "calculus/partial.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"

namespace antideriv::odes {
namespace {

using Coefficient = Germ::Value;
using Part = Coefficient::Interval;

constexpr Coefficient unknown_value{{0, HUGE_VAL}};

/// The place of the coefficient of x^(degree - j) y^j.
constexpr std::size_t place_of(int degree, int j = 0) { return degree * (degree + 1) / 2 + j; }

bool is_exactly_zero(const Coefficient& c) { return c.real.is_zero() && c.imaginary.is_zero(); }
bool excludes_zero(const Coefficient& c) { return !c.real.contains_zero() || !c.imaginary.contains_zero(); }
Coefficient whole(int n) { return {{static_cast<double>(n)}}; }

bool is_moderate(const Coefficient& c) {
    constexpr double smallest = 1e-9;
    constexpr double underflow = 1e-100;
    const double size = std::abs(c.real.mid) + std::abs(c.imaginary.mid) + c.real.radius + c.imaginary.radius;
    return size == 0 || (size < 1 / smallest && size > (excludes_zero(c) ? smallest : underflow));
}

Coefficient value_of_number(const Number& number) {
    constexpr long longest = 200;
    if (const auto n = number.to_int()) return whole(*n);
    if (number.bits() > longest) return unknown_value;
    const double near = number.to_double();
    return {Part::rounded(near, std::abs(near) * Part::epsilon)};
}

Coefficient value_of_constant(const Expr& e) {
    if (e == constants::i()) return {{}, {1}};
    if (e == constants::pi()) return {Part::rounded(std::numbers::pi, 0)};
    return e == constants::e() ? Coefficient{Part::rounded(std::numbers::e, 0)} : unknown_value;
}

Coefficient principal_power(const Coefficient& base, const Expr& exponent, const Coefficient& value_of_exponent) {
    if (!base.is_finite() || !value_of_exponent.is_finite()) return unknown_value;
    if (const auto n = exponent.to_int()) return base.integer_power(*n);
    const auto halves = exponent.is_number() ? (exponent.number() * 2).to_int() : std::nullopt;
    return halves ? base.principal_root(2).integer_power(*halves)
                  : (value_of_exponent * base.elementary(Fn::log)).exp();
}

bool is_elementary_call(const Expr& e) {
    using enum Family;
    return is_in(e, logarithm, circular, hyperbolic, inverse_circular, inverse_hyperbolic);
}

Coefficient elementary_value(const Expr& call, const Coefficient& argument) {
    return argument.is_finite() ? argument.elementary(call.function()) : unknown_value;
}

/// The x of f(x) or of a derivative of it. No other call is free to take any value: f(u) is f(v) where u is v.
const Expr* variable_of_given_function(const Expr& e) {
    const Expr& f = e.is(Fn::derivative) ? e[0] : e;
    return f.is(Fn::user) && f.operands().size() == 1 && f[0].is_symbol() ? &f[0] : nullptr;
}

}  // namespace

class Germ::Expansion {
public:
    Expansion(Point point, Operands variables) : point_(point), variables_(variables) {}

    Germ of(const Expr& e, int order) const {
        const bool varies = std::ranges::any_of(variables_, [&](const Expr& v) { return !free_of(e, v); });
        Germ germ = varies && order > 0 ? series_of(e, order) : Germ(value_of(e));
        if (varies) germ.order_ = std::min(germ.order_, order);
        if (!std::all_of(germ.terms_.begin(), germ.terms_.end(), is_moderate)) germ.order_ = -1;
        return germ;
    }

private:
    Value value_of(const Expr& e) const {
        const Value value = value_of_node(e);
        return is_moderate(value) ? value : unknown_value;
    }

    Value value_of_node(const Expr& e) const {
        if (e.is_number()) return value_of_number(e.number());
        if (e.is_sum() || e.is_product()) {
            Value total = value_of(e[0]);
            for (const Expr& operand : e.operands().subspan(1)) {
                const Value next = total.is_finite() ? value_of(operand) : total;
                if (!next.is_finite()) return next;
                total = e.is_sum() ? total + next : total * next;
            }
            return total;
        }
        if (is_exp(e)) return value_of(e.exponent()).exp();
        if (e.is_power()) return principal_power(value_of(e.base()), e.exponent(), value_of(e.exponent()));
        if (is_elementary_call(e)) return elementary_value(e, value_of(e[0]));
        if (e.is_symbol() || variable_of_given_function(e) != nullptr) return point_(e).value_or(unknown_value);
        return value_of_constant(e);
    }

    Germ series_of(const Expr& e, int order) const {
        if (e.is_power()) return series_of_power(e, order);
        if (e.is_call()) return series_of_call(e, order);
        if (e.is_symbol()) {
            Germ germ(value_of(e));
            germ.terms_.resize(place_of(2));
            germ.terms_[place_of(1, e == variables_[0] ? 0 : 1)] = whole(1);
            return germ;
        }
        Germ total = of(e[0], order);
        for (const Expr& operand : e.operands().subspan(1)) {
            if (!total.is_known()) break;
            e.is_sum() ? total += of(operand, order) : total = total * of(operand, order);
        }
        return total;
    }

    Germ series_of_power(const Expr& e, int order) const {
        const Germ v = of(e.exponent(), order);
        if (is_exp(e)) return v.exponential();
        if (!v.is_constant()) return (v * of(log(e.base()), order)).exponential();
        const Germ u = of(e.base(), order);
        return u.power(v.value(), principal_power(u.value(), e.exponent(), v.value()));
    }

    Germ series_of_call(const Expr& e, int order) const {
        const Expr* argument = is_elementary_call(e) ? &e[0] : variable_of_given_function(e);
        const Germ u = argument != nullptr ? of(*argument, order) : Germ();
        if (!u.is_known()) return {};
        const Value value = is_elementary_call(e) ? elementary_value(e, u.value()) : value_of(e);
        return u.chained(value, of(partial_derivative(e, 0), order - 1));
    }

    Point point_;
    Operands variables_;
};

Germ::Germ(const Value& constant) : order_(constant.is_finite() ? highest_order : -1) { terms_.push_back(constant); }

Germ Germ::of(const Expr& e, Point point, Operands variables, int order) {
    // Shared parts are expanded each time that they occur.
    constexpr std::size_t largest = 2000;
    if (e.size() > largest) return {};
    checkpoint(1 + static_cast<long>(e.size()) * (order + 1) / 4);
    return Expansion(point, variables).of(e, order);
}

Germ::Value Germ::value() const { return is_known() ? terms_[0] : unknown_value; }
bool Germ::is_nonzero() const { return excludes_zero(value()); }

bool Germ::seems_zero() const {
    constexpr double rounding = 1e-12;
    const Value v = value();
    return !excludes_zero(v) && v.real.radius + v.imaginary.radius < rounding;
}

int Germ::index_as_variable() const { return is_exactly_zero(terms_[place_of(1)]) ? 1 : 0; }

Germ Germ::derivative(int variable) const {
    Germ result;
    if (order_ <= 0) return result;
    result.order_ = order_ - 1;
    for (int degree = 1; degree <= order_ && place_of(degree) < terms_.size(); ++degree) {
        for (int j = variable; j < degree + variable; ++j)
            result.terms_.push_back(whole(variable == 0 ? degree - j : j) * terms_[place_of(degree, j)]);
    }
    if (result.terms_.empty()) result.terms_.push_back({});
    return result;
}

Germ& Germ::operator+=(const Germ& other) {
    order_ = std::min(order_, other.order_);
    terms_.resize(std::min(place_of(order_ + 1), std::max(terms_.size(), other.terms_.size())));
    for (std::size_t i = 0; i < std::min(terms_.size(), other.terms_.size()); ++i) {
        if (!is_exactly_zero(other.terms_[i])) terms_[i] = terms_[i] + other.terms_[i];
    }
    return *this;
}

Germ Germ::times(const Germ& other) const {
    Germ result;
    result.order_ = std::min(order_, other.order_);
    const auto degree_of = [](const Germ& u) {
        int degree = 0;
        while (place_of(degree + 1) < u.terms_.size()) ++degree;
        return degree;
    };
    const int left = degree_of(*this);
    const int right = degree_of(other);
    const int top = std::min(result.order_, left + right);
    result.terms_.resize(place_of(top + 1));
    for (int a = 0; a <= std::min(left, top); ++a) {
        for (int i = 0; i <= a; ++i) {
            const Value& first = terms_[place_of(a, i)];
            if (is_exactly_zero(first)) continue;
            for (int b = 0; b <= std::min(right, top - a); ++b) {
                for (int j = 0; j <= b; ++j) {
                    const Value& second = other.terms_[place_of(b, j)];
                    if (is_exactly_zero(second)) continue;
                    Value& term = result.terms_[place_of(a + b, i + j)];
                    term = is_exactly_zero(term) ? first * second : term + first * second;
                }
            }
        }
    }
    return result;
}

/// g(u), where g has this value, and each of its Taylor coefficients is ratio(k) / k times the one before.
Germ Germ::composed(const Value& value, FunctionRef<Value(int)> ratio) const {
    Germ result(value);
    result.order_ = std::min(result.order_, order_);
    if (is_constant() || !result.is_known()) return result;
    Germ step = *this;
    step.terms_[0] = {};
    Germ power = step;
    Value coefficient = value;
    for (int k = 1; k <= order_; ++k) {
        coefficient = coefficient * (k == 1 ? ratio(k) : ratio(k) * whole(k).inverse());
        if (!coefficient.is_finite()) return {};
        if (is_exactly_zero(coefficient)) break;
        if (k > 1) power = power * step;
        result += power * coefficient;
    }
    return result;
}

Germ Germ::power(const Value& exponent, const Value& value) const {
    const Value inverse = is_constant() ? Value{} : terms_[0].inverse();
    return composed(value, [&](int k) { return (exponent - whole(k - 1)) * inverse; });
}

Germ Germ::exponential() const {
    return composed(value().exp(), [](int /*k*/) { return whole(1); });
}

/// w = g(u), from its value and g'(u). Euler's operator E multiplies each term by its degree, and E w = g'(u) E u.
Germ Germ::chained(const Value& value, Germ slope) const {
    const auto weighted = [](Germ u, auto weight) {
        for (int degree = 1; place_of(degree) < u.terms_.size(); ++degree) {
            for (int j = 0; j <= degree; ++j)
                u.terms_[place_of(degree, j)] = u.terms_[place_of(degree, j)] * weight(degree);
        }
        return u;
    };
    if (!slope.is_known()) return {};
    Germ growth = weighted(*this, whole);
    growth.terms_[0] = {};
    ++slope.order_;  // E u has no constant term.
    return weighted(slope * growth, [](int degree) { return whole(degree).inverse(); }) + value;
}

}  // namespace antideriv::odes
