// Powers and roots of a quadratic.
#include <algorithm>

#include "cre/compact.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "logic/conditions.hpp"
#include "shapes/parts.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "textbook/algebra/signs.hpp"
#include "textbook/rules/rows.hpp"
#include "textbook/rules/rules.hpp"

namespace antideriv::textbook {
namespace {

struct Quadratic {
    Expr whole;
    Expr a;
    Expr b;
    Expr c;
    bool is_under_root = false;
};

/// The quadratic a*x^2 + b*x + c that is the only radicand, or else the only divisor.
std::optional<Quadratic> quadratic_in(const Goal& goal) {
    static const Pattern shape =
        method_pattern("a*x^2 + b*x + c", {{"a b c", when::free_of("x")}, {"a", when::nonzero}});
    Exprs bases;
    for (const Expr& root : collect(goal.f, [&](const Expr& e) { return is_radical(e) && !free_of(e, goal.x); })) {
        if (root.exponent().number().denominator() != 2) return std::nullopt;
        add_new(bases, root.base());
    }
    const bool is_under_root = !bases.empty();
    if (!is_under_root) bases = {split_quotient(goal.f).denominator.base()};
    if (!is_polynomial_in(bases[0], goal.x)) return std::nullopt;
    const auto match = bases.size() == 1 ? shape.match(bases[0], {{"x", goal.x}}) : std::nullopt;
    if (!match) return std::nullopt;
    return Quadratic{bases[0], (*match)["a"], (*match)["b"], (*match)["c"], is_under_root};
}

/// A right triangle whose sides are k, m*x and the root of plus or minus their squares.
struct AngleChoice {
    const char* detail;
    Fn function;
    Expr opposite;
    Expr adjacent;
    Expr hypotenuse;
    /// The root is k times this function.
    Fn root;
    Expr range;
};

Expr between(const Expr& low, Fn first, const Expr& t, Fn second, const Expr& high) {
    return all_of(Exprs{call(first, {low, t}), call(second, {t, high})});
}

AngleChoice angle_for(int constant_sign, int square_sign, const Expr& k, const Expr& mx, const Expr& root,
                      const Expr& t) {
    const Expr& pi = constants::pi();
    if (square_sign < 0) {
        return {"a sine removes the root; the cosine is not negative in this range", Fn::sin, mx, root, k, Fn::cos,
                between(-pi / 2, Fn::less_equal, t, Fn::less_equal, pi / 2)};
    }
    if (constant_sign > 0) {
        return {"a tangent suits a sum of squares; the secant is positive in this range",
                Fn::tan,
                mx,
                k,
                root,
                Fn::sec,
                between(-pi / 2, Fn::less, t, Fn::less, pi / 2)};
    }
    return {
        "a secant removes the root; there is a range for each sign of the variable, and in both the tangent is not "
        "negative",
        Fn::sec,
        root,
        k,
        mx,
        Fn::tan,
        any_of(Exprs{between(0, Fn::less_equal, t, Fn::less, pi / 2),
                     between(pi, Fn::less_equal, t, Fn::less, 3 * pi / 2)})};
}

}  // namespace

Moves split_linear_numerator(const Goal& goal) {
    static const Rows rows({{"a b c n p q", when::free_of("x")}, {"a", when::nonzero}, {"w", when::anything}},
                           {{"linear(w, q, p)*(a*x^2 + b*x + c)^n", "n < 0 or noninteger(n)", "splitting",
                             "write the linear factor as a multiple of the quadratic's derivative, plus a constant",
                             "p/(2*a)*integrate((2*a*x + b)*(a*x^2 + b*x + c)^n, x) + (q - p*b/(2*a))*integrate((a*x^2 "
                             "+ b*x + c)^n, x)",
                             "[p*x + q = p/(2*a)*(2*a*x + b) + (q - p*b/(2*a))]"}});
    return rows.apply(goal);
}

Moves complete_square(const Goal& goal) {
    const auto quadratic = quadratic_in(goal);
    if (!quadratic || quadratic->b.is_zero()) return {};
    const auto& [whole, a, b, c, is_under_root] = *quadratic;
    const Expr rest = rational_form(c - b * b / (4 * a));
    if (rest.is_zero()) return {};
    // 4*x^2 + 4*x + 5 is (2*x + 1)^2 + 4.
    const Expr scale = a.is_number() ? a.number().abs().root(2).value_or(1) : 1;
    const Expr linear = scale * goal.x + compact(scale * b / (2 * a));
    const Expr completed = a / (scale * scale) * pow(linear, 2) + rest;
    Move move = rewriting(goal, "completing the square", "write the quadratic as a square and a constant",
                          substitute(goal.f, whole, completed), {equation(whole, completed)});
    move.then_substitute = linear;
    return {move};
}

Moves reduce_quadratic_power(const Goal& goal) {
    static const Rows rows(
        {{"a b n", when::free_of("x") && when::nonzero}},
        {{"(a + b*x^2)^n", "integer(n) and n <= -2", "reduction formula", "lower the power of the quadratic by one",
          "-x*(a + b*x^2)^(n + 1)/(2*a*(n + 1)) + (2*n + 3)/(2*a*(n + 1))*integrate((a + b*x^2)^(n + 1), x)"}});
    // The square of a sum of squares is the classic exercise in trigonometric substitution.
    Moves moves = goal.is_own && goal.f.exponent() == -2 ? substitute_angle(goal) : Moves{};
    for (const Move& move : rows.apply(goal)) moves.push_back(move);
    return moves;
}

Moves substitute_angle(const Goal& goal) {
    const auto quadratic = quadratic_in(goal);
    if (!quadratic || !quadratic->b.is_zero() || quadratic->c.is_zero()) return {};
    const Expr& whole = quadratic->whole;
    const int square_sign = likely_sign(quadratic->a, goal.context);
    const int constant_sign = likely_sign(quadratic->c, goal.context);
    if (square_sign < 0 && constant_sign < 0) return {};
    if (!quadratic->is_under_root && (square_sign != constant_sign || goal.f.exponent() == -1)) return {};

    Exprs conditions;
    const Expr k = real_root(constant_sign * quadratic->c, RootSign::positive, goal.context, conditions);
    const Expr m = real_root(square_sign * quadratic->a, RootSign::positive, goal.context, conditions);
    const Expr& x = goal.x;
    const Expr t = goal.fresh(Role::angle);
    const AngleChoice choice = angle_for(constant_sign, square_sign, k, m * x, sqrt(whole), t);
    const Expr value = k / m * call(choice.function, {t});
    const Expr root = k * call(choice.root, {t});
    const bool has_two_sides = choice.function == Fn::sec;
    Change change{t, call(inverse_of(choice.function), {m * (has_two_sides ? abs(x) : x) / k})};
    change.turn_below_zero = has_two_sides ? constants::pi() : 0;
    change.range = choice.range;
    for (const Fn f : {Fn::sin, Fn::cos, Fn::tan, Fn::cot, Fn::sec, Fn::csc}) {
        change.triangle.emplace_back(call(f, {t}), circular_family.in_terms_of(f, choice.opposite / choice.hypotenuse,
                                                                               choice.adjacent / choice.hypotenuse));
    }
    const Expr g = replace(goal.f, [&](const Expr& part) -> MaybeExpr {
        if (part.base() == whole) return pow(root, 2 * part.exponent());
        return part == change.meaning ? MaybeExpr(t) : part == x ? MaybeExpr(value) : std::nullopt;
    });
    if (contains(g, [&](const Expr& e) { return e.is_call() && is_inverse_circular(e.function()) && !free_of(e, t); }))
        return {};
    const Expr simplified = quadratic->is_under_root ? equation(sqrt(whole), root) : equation(whole, root * root);
    return {{"trigonometric substitution",
             choice.detail,
             scaled_integral(g * diff(value, t), t),
             {equation(x, value), differentials(x, diff(value, t), t), simplified},
             conditions,
             change}};
}

}  // namespace antideriv::textbook
