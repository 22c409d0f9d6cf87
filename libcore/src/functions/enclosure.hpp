#pragma once

#include <algorithm>

#include "functions/families.hpp"

namespace antideriv::functions {

/// A ball with its working precision, so that an evaluator reads as its formula.
struct Enclosure {
    Ball ball;
    long precision = 2;

    Enclosure(double exact = 0) : ball(exact) {}
    Enclosure(Ball value, long bits) : ball(std::move(value)), precision(bits) {}
    static Enclosure unknown() {
        Enclosure result;
        acb_indeterminate(raw(result.ball));
        return result;
    }
    static Enclosure i() { return {Ball(0, 1), 2}; }
    static Enclosure pi(long bits) {
        Enclosure result(Ball(), bits);
        acb_const_pi(raw(result.ball), bits);
        return result;
    }

    Enclosure with_more_bits(long bits) const { return {ball, precision + bits}; }
    bool is_integer() const { return acb_is_int(raw(ball)) != 0; }
    /// The value, if it is exactly a whole number up to the limit.
    std::optional<int> whole(int limit) const {
        const double n = ball.real();
        return is_integer() && n >= 0 && n <= limit ? std::optional(static_cast<int>(n)) : std::nullopt;
    }
    /// Whether it has points on both sides of the negative real axis.
    bool crosses_cut() const {
        return !ball.is_real() && arb_contains_zero(acb_imagref(raw(ball))) != 0 &&
               arb_is_positive(acb_realref(raw(ball))) == 0;
    }
    Enclosure centre() const {
        Enclosure result = *this;
        acb_get_mid(raw(result.ball), raw(ball));
        return result;
    }
    /// All real, or all complex, numbers that are no larger than this one may be.
    Enclosure as_error(bool is_real) const {
        Enclosure result(Ball(), precision);
        acb_get_mag(arb_radref(acb_realref(raw(result.ball))), raw(ball));
        if (!is_real) arb_set(acb_imagref(raw(result.ball)), acb_realref(raw(result.ball)));
        return result;
    }
    /// For a value that is known to be real if the condition holds.
    Enclosure real_if(bool condition) const {
        Enclosure result = *this;
        if (condition && ball.is_finite()) arb_zero(acb_imagref(raw(result.ball)));
        return result;
    }
};
using Enclosures = std::span<const Enclosure>;

/// A call into Arb, at the highest precision of the arguments, with the given flags before it.
template <auto arb_function, int... flags, std::same_as<Enclosure>... Arguments>
Enclosure in_arb(const Arguments&... arguments) {
    Enclosure result(Ball(), std::max({arguments.precision...}));
    arb_function(raw(result.ball), raw(arguments.ball)..., flags..., result.precision);
    return result;
}

inline Enclosure operator+(const Enclosure& a, const Enclosure& b) { return in_arb<acb_add>(a, b); }
inline Enclosure operator-(const Enclosure& a, const Enclosure& b) { return in_arb<acb_sub>(a, b); }
inline Enclosure operator*(const Enclosure& a, const Enclosure& b) { return in_arb<acb_mul>(a, b); }
inline Enclosure operator/(const Enclosure& a, const Enclosure& b) { return in_arb<acb_div>(a, b); }
inline Enclosure operator-(const Enclosure& a) { return 0 - a; }
inline Enclosure power(const Enclosure& a, const Enclosure& b) {
    return a.crosses_cut() && !b.is_integer() ? Enclosure::unknown() : in_arb<acb_pow>(a, b);
}
inline Enclosure exponential(const Enclosure& a) { return in_arb<acb_exp>(a); }

/// The evaluator that computes this formula.
template <Enclosure (*formula)(Enclosures)>
void by_formula(Ball& value, Balls a, const Expr& /*call*/, long precision) {
    std::vector<Enclosure> arguments;
    for (const Ball& ball : a) arguments.emplace_back(ball, precision);
    value = formula(arguments).ball;
}

/// Arb's cost grows with a degree or an order, and it cannot be interrupted.
constexpr int largest_evaluated_degree = 1000;
inline bool has_huge_parameter(Enclosures a) {
    return std::any_of(a.begin(), a.end() - 1,
                       [](const Enclosure& p) { return p.ball.magnitude() > largest_evaluated_degree; });
}

}  // namespace antideriv::functions
