// Products of powers of the circular or hyperbolic functions of one angle.
#include "antideriv/algebra.hpp"
#include "shapes/parts.hpp"
#include "textbook/rules/rows.hpp"
#include "textbook/rules/rules.hpp"
#include "textbook/rules/wave.hpp"

namespace antideriv::textbook {
namespace {

constexpr const char* identity_of_family = "identity";

/// s and c are the sine and the cosine, in either order. ss is s^2 in terms of c, and half is s^2 in the double angle;
/// sc is s*c in the double angle. c^2 = p + sigma*s^2, and the derivative of s is rate*c.
const Rows& sine_rows() {
    static const Rows rows(
        {{"m n", when::free_of("x")}},
        {
            {"s^m*c^n", "integer((m - 1)/2) and m >= 3 and (noninteger((n - 1)/2) or n >= m or n < 0)",
             identity_of_family, "the power is odd, so keep one factor for the differential, and convert the rest",
             "integrate(s*ss^((m - 1)/2)*c^n, x)", "[s^2 = ss]", "c"},
            {"s^m*c^n", "integer(m/2) and m > 0 and m = n", identity_of_family, "use the double angle",
             "integrate(sc^m, x)", "[s*c = sc]"},
            {"s^m*c^n", "integer(m/2) and integer(n/2) and m > n and n > 0", identity_of_family,
             "the powers are even, so lower them with the double angle", "integrate(sc^n*half^((m - n)/2), x)",
             "[s*c = sc, s^2 = half]"},
            {"s^m", "m = 2 or m = 4", identity_of_family, "the power is even, so lower it with the double angle",
             "integrate(half^(m/2), x)", "[s^2 = half]"},
            {"s^m", "integer(m/2) and m > 4", "reduction formula", "lower the power by two",
             "sigma*s^(m - 1)*c/(m*rate) - sigma*p*(m - 1)/m*integrate(s^(m - 2), x)"},
            {"s^m*c^n", "integer(m/2) and m > 0 and n < 0", identity_of_family,
             "write the numerator in the function of the denominator", "integrate(ss^(m/2)*c^n, x)", "[s^2 = ss]"},
            {"s^m*c^n", "integer(m) and integer(n) and m < 0 and n < 0", identity_of_family,
             "put squares in place of the numerator", "integrate(one*s^m*c^n, x)", "[1 = one]"},
        });
    return rows;
}

/// t and z are the tangent and the secant, or their cofunctions. tt is t^2 in terms of z, and zz = p + q*t^2 is z^2 in
/// terms of t. The derivative of t is rate*z^2.
const Rows& tangent_rows() {
    static const Rows rows(
        {{"m n", when::free_of("x")}},
        {
            {"t^m*z^n", "integer(n/2) and n >= 4", identity_of_family,
             "the power is even, so keep a square for the differential, and convert the rest",
             "integrate(t^m*zz^(n/2 - 1)*z^2, x)", "[z^2 = zz]", "t"},
            {"t^m*z^n", "integer((m - 1)/2) and m >= 3 and n > 0", identity_of_family,
             "the power is odd, so keep one factor of each kind for the differential, and convert the rest",
             "integrate(tt^((m - 1)/2)*t*z^n, x)", "[t^2 = tt]", "z"},
            {"t^m", "integer(m) and m >= 5", "reduction formula", "lower the power by two",
             "q*t^(m - 1)/((m - 1)*rate) - q*p*integrate(t^(m - 2), x)"},
            {"t^m", "integer(m) and m >= 2", identity_of_family, "convert one square", "integrate(t^(m - 2)*tt, x)",
             "[t^2 = tt]"},
            {"t^m*z^n", "integer(m/2) and m > 0 and integer(n) and n > 0", identity_of_family,
             "write all in one function", "integrate(tt^(m/2)*z^n, x)", "[t^2 = tt]"},
            {"z^n", "integer(n) and n >= 3", "reduction formula", "lower the power by two",
             "z^(n - 2)*t/((n - 1)*rate) + p*(n - 2)/(n - 1)*integrate(z^(n - 2), x)"},
        });
    return rows;
}

Bindings sine_facts(const Wave& wave, bool is_swapped) {
    const int sigma = wave.family->sign;
    const Expr s = is_swapped ? wave.cosine() : wave.sine();
    const Expr c = is_swapped ? wave.sine() : wave.cosine();
    const int p = is_swapped ? -sigma : 1;
    const Expr doubled = multiply_out(2 * wave.angle);
    const Expr double_cosine = call(wave.family->cosine, {doubled});
    return {{"s", s},
            {"c", c},
            {"ss", sigma * c * c - sigma * p},
            {"half", (is_swapped ? double_cosine + 1 : sigma * double_cosine - sigma) / 2},
            {"sc", call(wave.family->sine, {doubled}) / 2},
            {"one", pow(wave.cosine(), 2) - sigma * pow(wave.sine(), 2)},
            {"p", p},
            {"sigma", sigma},
            {"rate", (is_swapped ? sigma : 1) * wave.slope}};
}

Bindings tangent_facts(const Wave& wave, bool is_swapped) {
    const TrigFamily& family = *wave.family;
    const Expr t = wave(is_swapped ? family.cotangent : family.tangent);
    const Expr z = wave(is_swapped ? family.cosecant : family.secant);
    const int p = is_swapped ? -family.sign : 1;
    const int q = is_swapped ? 1 : -family.sign;
    return {{"t", t},
            {"z", z},
            {"zz", p + q * t * t},
            {"tt", q * z * z - q * p},
            {"p", p},
            {"q", q},
            {"rate", (is_swapped ? -1 : 1) * wave.slope}};
}

/// The factors that are powers of the functions, and the others.
Partition waves_and_cofactor(const Goal& goal) {
    return split_factors_by(goal.f, [](const Expr& factor) { return trig_family_of(factor.base()) != nullptr; });
}

}  // namespace

Moves in_customary_functions(const Goal& goal) {
    const auto wave = Wave::of(goal.f, goal.x);
    const auto [waves, cofactor] = waves_and_cofactor(goal);
    if (!wave || !trigonometric_calls(cofactor, goal.x).empty()) return {};
    static const Pattern monomial = method_pattern("s^m*c^n", {{"m n", when::integer}});
    const Expr s = wave->sine();
    const Expr c = wave->cosine();
    const Expr plain = wave->in(waves, s, c);
    const auto match = monomial.match(plain, {{"s", s}, {"c", c}});
    if (!match) return {};
    const Number m = (*match)["m"].number();
    const Number n = (*match)["n"].number();
    const TrigFamily& family = *wave->family;
    Expr customary = plain;
    if (m + n <= 0 && m >= 0) customary = pow((*wave)(family.tangent), m) * pow((*wave)(family.secant), -m - n);
    if (m + n <= 0 && n >= 0) customary = pow((*wave)(family.cotangent), n) * pow((*wave)(family.cosecant), -m - n);
    if (customary == waves) return {};
    return {rewriting(
        goal, wave->identity(),
        customary == plain ? "write the integrand in sines and cosines" : "use the functions for the quotients",
        cofactor * customary)};
}

Moves by_trigonometric_powers(const Goal& goal) {
    const auto wave = Wave::of(goal.f, goal.x);
    if (!wave || !waves_and_cofactor(goal).no.is_one()) return {};
    for (const bool is_swapped : {false, true}) {
        Moves moves = sine_rows().apply(goal, sine_facts(*wave, is_swapped));
        if (moves.empty()) moves = tangent_rows().apply(goal, tangent_facts(*wave, is_swapped));
        if (moves.empty()) continue;
        if (moves[0].method == identity_of_family) moves[0].method = wave->identity();
        return moves;
    }
    return {};
}

/// x*sin(x)^2 and x*tan(x)^2 are made ready for integration by parts, and sin(x)^2*cos(2*x) for the table.
Moves lower_powers_beside_factor(const Goal& goal) {
    constexpr int highest_degree = 4;
    const auto [waves, cofactor] = waves_and_cofactor(goal);
    if (waves.is_call() || waves.is_one() || (cofactor.is_one() && Wave::of(waves, goal.x))) return {};
    if (!is_polynomial_in(cofactor, goal.x) && !is_exponential(cofactor, goal.x)) return {};
    const auto wave = Wave::of(factors_of(waves)[0], goal.x);
    if (!wave) return {};
    MaybeExpr lowered;
    for (const bool is_swapped : {false, true}) {
        const Bindings facts = tangent_facts(*wave, is_swapped);
        if (waves == pow(facts["t"], 2)) lowered = facts["tt"];
    }
    Number degree;
    for (const Expr& factor : factors_of(waves)) {
        const bool is_entire = factor.base().is(wave->family->sine) || factor.base().is(wave->family->cosine);
        degree += is_entire && is_natural(factor.exponent()) ? factor.exponent().number() : highest_degree + 1;
    }
    if (degree <= highest_degree) lowered = multiply_out(trigreduce(waves));
    if (!lowered) return {};
    return {{wave->identity(),
             "write the product as a sum",
             integral_by_terms(distribute(cofactor, *lowered), goal.x),
             {equation(waves, *lowered)}}};
}

}  // namespace antideriv::textbook
