// Elementary functions near their singular points, written in exponentials and logarithms.
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "logic/cases.hpp"
#include "series/asymptotics.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

Expr exponential(const Expr& u, Asymptotics& at) {
    const auto [real, imaginary] = rectangular(u);
    if (at.limit(imaginary)) return exp(u);
    return exp(real + distribute(constants::i(), at.frozen(imaginary)));
}

/// sin, cos, sinh or cosh of an unbounded u.
Expr wave(Fn f, const Expr& u, Asymptotics& at) {
    if (is_circular(f) && !looks_complex(u) && apparent_sign(pow(at.direction(u), 2), at.context) == 1) {
        return call(f, {at.frozen(u)});
    }
    const Expr unit = is_circular(f) ? constants::i() : 1;
    const Expr rising = exponential(distribute(unit, u), at);
    const Expr falling = exponential(distribute(-unit, u), at);
    return f == Fn::sin || f == Fn::sinh ? (rising - falling) / (2 * unit) : (rising + falling) / 2;
}

Expr trigonometric(const Expr& e, Asymptotics& at) {
    const Fn f = e.function();
    const Expr& u = e[0];
    const MaybeExpr centre = at.limit(u);
    const auto part = [&](Fn circular, Fn hyperbolic) {
        const Fn g = is_circular(f) ? circular : hyperbolic;
        return centre ? call(g, {u}) : wave(g, u, at);
    };
    const bool has_sine = f != Fn::cos && f != Fn::cosh && f != Fn::sec && f != Fn::sech;
    const bool has_cosine = f != Fn::sin && f != Fn::sinh && f != Fn::csc && f != Fn::csch;
    const Expr sine = has_sine ? part(Fn::sin, Fn::sinh) : 1;
    const Expr cosine = has_cosine ? part(Fn::cos, Fn::cosh) : 1;
    if (f == Fn::sin || f == Fn::sinh || f == Fn::cos || f == Fn::cosh) return sine * cosine;

    const bool over_cosine = f == Fn::tan || f == Fn::tanh || f == Fn::sec || f == Fn::sech;
    const Expr& divisor = over_cosine ? cosine : sine;
    if (centre && free_of(*centre, at.phase) && !at.limit(divisor).value_or(0).is_zero()) return e;
    return (over_cosine ? sine : cosine) / divisor;
}

Expr in_logarithms(Fn f, const Expr& u) {
    const Expr& i = constants::i();
    switch (f) {
        case Fn::atan: return i * (log(1 - i * u) - log(1 + i * u)) / 2;
        case Fn::atanh: return (log(1 + u) - log(1 - u)) / 2;
        case Fn::asin: return -i * log(i * u + sqrt(1 - u * u));
        case Fn::acos: return constants::pi() / 2 - in_logarithms(Fn::asin, u);
        case Fn::asinh: return log(u + sqrt(u * u + 1));
        default: return log(u + sqrt(u - 1) * sqrt(u + 1));
    }
}

Expr inverse(Fn f, const Expr& u, Asymptotics& at) {
    constexpr std::pair<Fn, Fn> of_reciprocals[] = {{Fn::acot, Fn::atan},   {Fn::asec, Fn::acos},
                                                    {Fn::acsc, Fn::asin},   {Fn::acoth, Fn::atanh},
                                                    {Fn::asech, Fn::acosh}, {Fn::acsch, Fn::asinh}};
    for (const auto& [function, direct] : of_reciprocals) {
        if (f == function) return inverse(direct, 1 / u, at);
    }
    const MaybeExpr centre = at.limit(u);
    if (!centre) {
        // atan(u) + atan(1/u) is pi/2 in the right half plane.
        if (f != Fn::atan || looks_complex(u)) return in_logarithms(f, u);
        const Expr c = at.direction(u);
        if (is_constant(c) && !apparent_sign(c, at.context)) return in_logarithms(f, u);
        const auto sign = apparent_sign(c, at.context);
        const Expr side = sign ? *sign : is_real(c, at.context) ? call(Fn::signum, {c}) : sqrt(c * c) / c;
        return side * constants::pi() / 2 - atan(1 / u);
    }
    if (!free_of(*centre, at.phase)) throw Obstacle{};
    // This is zero at the branch points, and positive on the cuts.
    const Expr beyond = f == Fn::acosh                    ? 1 - *centre
                        : f == Fn::atan || f == Fn::asinh ? -1 - *centre * *centre
                                                          : *centre * *centre - 1;
    const std::optional<int> side = apparent_sign(beyond, at.context);
    // Only a complex argument can come to a cut from its side.
    if (!side && looks_complex(u) && is_real(multiply_out(beyond), at.context)) throw Obstacle{multiply_out(beyond)};
    return side.value_or(-1) < 0 ? call(f, {u}) : in_logarithms(f, u);
}

Expr rounded_down(const Expr& u, Asymptotics& at) {
    MaybeExpr centre = at.limit(u);
    if (!centre) return u + at.frozen(call(Fn::floor, {u}) - u);
    centre = rational_form(*centre);
    if (!is_constant(*centre)) throw Obstacle{};
    const Expr nearest = call(Fn::floor, {*centre + rational(1, 3)});
    if (!nearest.is_number()) throw Obstacle{};
    return at.sign(u - nearest) < 0 ? nearest - 1 : nearest;
}

Expr by_cases(const Expr& e, Asymptotics& at) {
    const Expr& u = e[0];
    if (e.is(Fn::floor)) return rounded_down(u, at);
    if (e.is(Fn::ceiling)) return -rounded_down(-u, at);
    const Expr c = at.direction(u);
    if (!free_of(c, at.phase) || looks_complex(u)) throw Obstacle{};
    const auto known = apparent_sign(c, at.context);
    if (!known && !is_real(c, at.context)) throw Obstacle{};
    const Expr sign = known ? *known : call(Fn::signum, {c});
    return e.is(Fn::abs) ? sign * u : e.is(Fn::signum) ? sign : (1 + sign) / 2;
}

/// The case of a piecewise call that applies for large x.
Expr eventual_case(const Expr& e, Asymptotics& at) {
    const auto settled = [&](const Expr& part) -> MaybeExpr {
        if (is_relation(part)) return call(part.function(), {at.sign(at.tractable(part[0] - part[1])), 0});
        return std::nullopt;
    };
    for (const auto& [value, condition] : cases_of(e)) {
        const std::optional<bool> applies = decide(replace(condition, settled), at.context);
        if (!applies) break;
        if (*applies) return value;
    }
    throw Obstacle{};
}

Expr angle(const Expr& y, const Expr& x) {
    return -constants::i() * (log(x + constants::i() * y) - log(x * x + y * y) / 2);
}

}  // namespace

Expr Asymptotics::tractable(const Expr& original) {
    if (free_of(original, x)) return original;
    if (original.is(Fn::rootsum) || original.is(Fn::integral) || original.is(Fn::derivative)) throw Obstacle{};
    if (original.is(Fn::piecewise)) return tractable(eventual_case(original, *this));
    const Expr e = map_operands(original, [&](const Expr& operand) { return tractable(operand); });
    if (free_of(e, x) || is_order_term(e) || e.is(Fn::log) || e.is(Fn::list)) return e;
    if (original.is_power() && !free_of(original.exponent(), x)) {
        return exponential(tractable(original.exponent()) * log(tractable(original.base())), *this);
    }
    if (!original.is_call()) return e;
    // A symmetry or a special value may have changed the head.
    if (!e.is(original.function())) return tractable(e);

    const Fn f = e.function();
    if (is_circular(f) || is_hyperbolic(f)) return trigonometric(e, *this);
    if (is_inverse_circular(f) || is_inverse_hyperbolic(f)) return inverse(f, e[0], *this);
    if (f == Fn::atan2) return angle(e[0], e[1]);
    if (function_info(f).analyticity == Analyticity::piecewise) return by_cases(e, *this);
    return tractable_special_function(e, *this);
}

}  // namespace antideriv
