// Identities and substitutions for other functions of sines and cosines.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/ring.hpp"
#include "expr/cost.hpp"
#include "shapes/parts.hpp"
#include "textbook/rules/rows.hpp"
#include "textbook/rules/rules.hpp"
#include "textbook/rules/wave.hpp"

namespace antideriv::textbook {
namespace {

constexpr const char* circular_identity = "trigonometric identity";

/// Whether `e` is a product of plain sines and cosines, and of factors without such functions.
bool is_product_of_waves(const Expr& e) {
    return std::ranges::all_of(factors_of(e), [](const Expr& factor) {
        return factor.is(Fn::sin) || factor.is(Fn::cos) ||
               !contains(factor, [](const Expr& u) { return circular_family.holds(u); });
    });
}

/// The wave of which the integrand is a function.
std::optional<Wave> sole_wave(const Goal& goal) {
    const auto wave = Wave::of(goal.f, goal.x);
    const Expr s = placeholder(Role::differentiated);
    const Expr c = placeholder(Role::integrated);
    return wave && free_of(wave->in(goal.f, s, c), goal.x) ? wave : std::nullopt;
}

}  // namespace

Moves by_pythagoras(const Goal& goal) {
    const auto is_square = [](const Expr& e) { return e.exponent() == 2 && trig_family_of(e.base()) != nullptr; };
    for (const Expr& squares : collect(goal.f, [&](const Expr& e) { return e.is_sum() && contains(e, is_square); })) {
        const auto wave = Wave::of(squares, goal.x);
        if (!wave) continue;
        const Expr single = trigsimp(squares);
        if (contains(single, [](const Expr& e) { return e.is_sum(); })) continue;
        return {rewriting(goal, wave->identity(), "combine the squares", substitute(goal.f, squares, single),
                          {equation(squares, single)})};
    }
    return {};
}

Moves products_to_sums(const Goal& goal) {
    constexpr const char* detail = "write a product as a sum";
    static const Rows rows({{"w", Condition(is_product_of_waves)}, {"p q", when::anything}},
                           {
                               {"w*sin(linear(p))*sin(linear(q))", "true", circular_identity, detail,
                                "integrate(w*cos(p - q), x)/2 - integrate(w*cos(p + q), x)/2",
                                "[sin(p)*sin(q) = (cos(p - q) - cos(p + q))/2]"},
                               {"w*cos(linear(p))*cos(linear(q))", "true", circular_identity, detail,
                                "integrate(w*cos(p - q), x)/2 + integrate(w*cos(p + q), x)/2",
                                "[cos(p)*cos(q) = (cos(p - q) + cos(p + q))/2]"},
                               {"w*sin(linear(p))*cos(linear(q))", "true", circular_identity, detail,
                                "integrate(w*sin(p - q), x)/2 + integrate(w*sin(p + q), x)/2",
                                "[sin(p)*cos(q) = (sin(p - q) + sin(p + q))/2]"},
                           });
    return trigonometric_calls(goal.f, goal.x).size() > 1 && !Wave::of(goal.f, goal.x) ? rows.apply(goal) : Moves{};
}

Moves in_one_angle(const Goal& goal) {
    constexpr int highest_multiple = 4;
    const Exprs calls = trigonometric_calls(goal.f, goal.x);
    if (calls.size() < 2 || Wave::of(goal.f, goal.x)) return {};
    const Expr y = dummy_symbol({goal.f});
    for (const Expr& simplest : calls) {
        const auto wave = Wave::of(simplest, goal.x);
        if (!wave) return {};
        Replacements expansions;
        Exprs choices;
        for (const Expr& other : calls) {
            const auto multiple = rational_form(diff(other[0], goal.x) / wave->slope).to_int();
            if (!multiple || std::abs(*multiple) > highest_multiple) break;
            const Expr angle = *multiple * y + multiply_out(other[0] - *multiple * wave->angle);
            expansions.emplace_back(other, substitute(trigexpand(call(other.function(), {angle})), y, wave->angle));
            if (other != expansions.back().second) choices.push_back(equation(other, expansions.back().second));
        }
        if (expansions.size() < calls.size() || choices.empty()) continue;
        return {rewriting(goal, wave->identity(), "write all in one angle", substitute(goal.f, expansions), choices)};
    }
    return {};
}

/// 1 + cos(x) and its like are squares in the half angle. Unlike the conjugate, that brings in no new poles.
Moves by_half_angle_square(const Goal& goal) {
    const Expr& x = goal.x;
    const Expr power = split_factors_by(goal.f, [&](const Expr& e) { return !trigonometric_calls(e, x).empty(); }).yes;
    const auto wave = Wave::of(power, x);
    const Expr& n = power.exponent();
    if (!wave || !power.base().is_sum() || !(2 * n).is_integer() || is_natural(n)) return {};
    // A right triangle would not give the half angle back.
    if (n.is_integer() && is_dummy(x)) return {};
    const auto [a, term] = split_terms(power.base(), x);
    const auto [b, function] = split_factors(term, x);
    if (a != b && a != -b) return {};
    const TrigFamily& family = *wave->family;
    const Expr half = multiply_out(wave->angle / 2);
    Expr square;
    if (function == wave->cosine()) {
        square =
            a == b ? 2 * pow(call(family.cosine, {half}), 2) : -2 * family.sign * pow(call(family.sine, {half}), 2);
    } else if (function.is(Fn::sin)) {
        square = 2 * pow(cos(half - b / a * constants::pi() / 4), 2);
    } else {
        return {};
    }
    return {rewriting(goal, wave->identity(), "write the sum as a square in the half angle",
                      goal.f / power * pow(a * square, n), {equation(power.base(), a * square)})};
}

Moves by_trigonometric_quotient(const Goal& goal) {
    static const Rows rows(
        {{"a b p q", when::free_of("x")}, {"a b", when::nonzero}, {"w", when::anything}},
        {
            {"w/(a + b*s)", "a^2 = b^2", circular_identity, "multiply above and below by the conjugate",
             "integrate(w*(1 - b/a*s)/(a*c^2), x)", "[(1 + s)*(1 - s) = c^2]"},
            {"w/(a + b*c)", "a^2 = b^2", circular_identity, "multiply above and below by the conjugate",
             "integrate(w*(1 - b/a*c)/(a*s^2), x)", "[(1 + c)*(1 - c) = s^2]"},
            {"(p*s + q*c)/(a*s + b*c)", "true", "splitting",
             "write the numerator as a combination of the denominator and its derivative",
             "(p*a + q*b)/(a^2 + b^2)*integrate(1, x) + (q*a - p*b)/(a^2 + b^2)*integrate((a*c - b*s)/(a*s + b*c), x)"},
        });
    const auto wave = Wave::of(goal.f, goal.x);
    if (!wave || wave->family->sign > 0) return {};
    return rows.apply(goal, {{"s", wave->sine()}, {"c", wave->cosine()}});
}

/// Bioche's rules: the integrand is written as g(u)*u', for u the sine, the cosine or the tangent.
Moves prepare_trigonometric_substitution(const Goal& goal) {
    const auto wave = sole_wave(goal);
    if (!wave) return {};
    const int sigma = wave->family->sign;
    const Expr u = goal.fresh();
    const Expr other = dummy_symbol({goal.f});
    struct Option {
        Fn function;
        Expr sine;
        Expr cosine;
        /// The derivative of u by the angle, and the square of the other function.
        Expr rate;
        Expr square;
        Expr identity;
    };
    const Expr s = wave->sine();
    const Expr c = wave->cosine();
    const Expr t = (*wave)(wave->family->tangent);
    const Option options[] = {
        {wave->family->sine, u, other, other, 1 + sigma * u * u, equation(c * c, 1 + sigma * s * s)},
        {wave->family->cosine, other, u, sigma * other, sigma * u * u - sigma, equation(s * s, sigma * c * c - sigma)},
        {wave->family->tangent, u * other, other, pow(other, -2), 1 / (1 - sigma * u * u),
         equation(pow((*wave)(wave->family->secant), 2), 1 - sigma * t * t)},
    };
    Moves moves;
    for (const Option& option : options) {
        // Cancelling would move a root out of the denominator.
        Expr quotient = wave->in(goal.f, option.sine, option.cosine) / option.rate;
        const auto converted = [&] { return in_terms_of(quotient, other * other, option.square, other); };
        const bool keeps_root = contains(split_factors(goal.f, goal.x).dependent, is_radical) && converted();
        if (!keeps_root) quotient = ratsimp(quotient);
        const MaybeExpr g = converted();
        if (!g) continue;
        const Expr meaning = (*wave)(option.function);
        const Expr outer = keeps_root ? with_neat_arguments(*g) : rational_form(*g);
        const Expr prepared = substitute(outer, u, meaning) * diff(meaning, goal.x) / wave->slope;
        Exprs choices = meaning == t ? Exprs{equation(t, s / c)} : Exprs{};
        if (!free_of(quotient, other)) choices.push_back(option.identity);
        moves.push_back(rewriting(goal, wave->identity(), "write the integrand in one function, times its derivative",
                                  prepared, choices));
        moves.back().then_substitute = meaning;
    }
    std::ranges::stable_sort(moves, {}, [](const Move& move) { return move.form.size(); });
    return moves;
}

Moves substitute_half_angle(const Goal& goal) {
    const auto wave = sole_wave(goal);
    if (!wave || wave->family->sign > 0) return {};
    const Expr t = goal.fresh(Role::half_angle);
    const Expr sine = 2 * t / (1 + t * t);
    const Expr cosine = (1 - t * t) / (1 + t * t);
    const Expr slope = 2 / (wave->slope * (1 + t * t));
    const Expr g = wave->in(goal.f, sine, cosine) * slope;
    if (!is_rational_in(g, t)) return {};
    const Change change{t, tan(wave->angle / 2)};
    const Exprs choices{equation(t, change.meaning), equation(wave->sine(), sine), equation(wave->cosine(), cosine),
                        differentials(goal.x, slope, t)};
    return {{"half-angle substitution",
             "it makes the integrand rational, between neighbouring poles of the tangent",
             scaled_integral(rational_form(g), t),
             choices,
             {},
             change}};
}

}  // namespace antideriv::textbook
