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

Germ germ_of_number(const Number& number) {
    constexpr long longest = 200;
    if (const auto n = number.to_int()) return *n;
    if (number.bits() > longest) return {};
    const double near = number.to_double();
    return Coefficient{Part::rounded(near, std::abs(near) * Part::epsilon)};
}

Germ germ_of_constant(const Expr& e) {
    if (e == constants::i()) return Coefficient{{}, {1}};
    if (e == constants::pi()) return Coefficient{Part::rounded(std::numbers::pi, 0)};
    return e == constants::e() ? Coefficient{Part::rounded(std::numbers::e, 0)} : Germ();
}

Coefficient principal_power(const Coefficient& base, const Expr& exponent, const Coefficient& value_of_exponent) {
    if (const auto n = exponent.to_int()) return base.integer_power(*n);
    const auto halves = exponent.is_number() ? (exponent.number() * 2).to_int() : std::nullopt;
    return halves ? base.principal_root(2).integer_power(*halves)
                  : (value_of_exponent * base.elementary(Fn::log)).exp();
}

}  // namespace

class Germ::Expansion {
public:
    Expansion(Point point, Operands variables) : point_(point), variables_(variables) {}

    Germ of(const Expr& e, int order) const {
        Germ germ = of_node(e, order);
        if (!std::all_of(germ.terms_.begin(), germ.terms_.end(), is_moderate)) germ.order_ = -1;
        return germ;
    }

private:
    Germ of_node(const Expr& e, int order) const {
        switch (e.kind()) {
            case Kind::symbol: return of_symbol(e, order);
            case Kind::sum:
            case Kind::product: return of_operands(e, order);
            case Kind::power: return of_power(e.base(), e.exponent(), order);
            case Kind::call: return of_call(e, order);
            default: return e.is_number() ? germ_of_number(e.number()) : germ_of_constant(e);
        }
    }

    Germ of_symbol(const Expr& e, int order) const {
        const auto value = point_(e);
        if (!value) return {};
        Germ germ(*value);
        const auto variable = std::find(variables_.begin(), variables_.end(), e);
        if (variable == variables_.end()) return germ;
        germ.order_ = order;
        if (order == 0) return germ;
        germ.terms_.resize(place_of(2));
        germ.terms_[place_of(1) + (variable - variables_.begin())] = whole(1);
        return germ;
    }

    Germ of_operands(const Expr& e, int order) const {
        Germ total = of(e[0], order);
        for (const Expr& operand : e.operands().subspan(1)) {
            if (!total.is_known()) break;
            e.is_sum() ? total += of(operand, order) : total = total * of(operand, order);
        }
        return total;
    }

    Germ of_power(const Expr& base, const Expr& exponent, int order) const {
        const Germ v = of(exponent, order);
        if (base == constants::e()) return v.exponential();
        if (!v.is_constant()) return (v * of(log(base), order)).exponential();
        const Germ u = of(base, order);
        if (!u.is_known() || !v.is_known()) return {};
        Germ result = u.power(v.value(), principal_power(u.value(), exponent, v.value()));
        result.order_ = std::min(result.order_, v.order_);
        return result;
    }

    Germ of_call(const Expr& e, int order) const {
        using enum Family;
        const bool is_elementary = is_in(e, logarithm, circular, hyperbolic, inverse_circular, inverse_hyperbolic);
        const Expr& f = e.is(Fn::derivative) ? e[0] : e;
        // Of other calls only f(x) is free to take any value: f(u) and f(v) must agree where u and v do.
        if (!is_elementary && !(f.is(Fn::user) && f.operands().size() == 1 && f[0].is_symbol())) return {};
        const Germ u = of(f[0], order);
        if (!u.is_known()) return {};
        const auto value = is_elementary ? u.value().elementary(e.function()) : point_(e);
        if (!value) return {};
        return u.chained(*value, u.is_constant() ? Germ(0) : of(partial_derivative(e, 0), order - 1));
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

Germ::Value Germ::value() const { return is_known() ? terms_[0] : Value{{0, HUGE_VAL}}; }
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
    Germ term = result;
    for (int k = 1; k <= order_; ++k) {
        term = term * (k == 1 ? ratio(k) : ratio(k) * whole(k).inverse()) * step;
        result += term;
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
