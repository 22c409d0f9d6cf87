// Pairs of Laplace transforms, as in Abramowitz and Stegun, chapter 29. Polynomials under roots are monic, and shifts
// and constant factors have been taken out.
#include "algebraic_numbers/roots.hpp"
#include "context/budget.hpp"
#include "logic/conditions.hpp"
#include "rewriting/table.hpp"
#include "transforms/originals.hpp"

namespace antideriv {
namespace {

/// J or I. Of half an odd order they are elementary, by the recurrence from the orders 1/2 and -1/2.
Expr bessel(bool is_modified, const Expr& n, const Expr& z) {
    constexpr int highest_doubled_order = 9;
    const int doubled = (2 * n).to_int().value_or(0);
    if (doubled % 2 == 0 || doubled < -1 || doubled > highest_doubled_order)
        return call(is_modified ? Fn::bessel_i : Fn::bessel_j, {n, z});
    if (doubled > 1)
        return (is_modified ? -1 : 1) *
               ((doubled - 2) * bessel(is_modified, n - 1, z) / z - bessel(is_modified, n - 2, z));
    const Expr wave = doubled > 0 ? (is_modified ? sinh(z) : sin(z)) : (is_modified ? cosh(z) : cos(z));
    return sqrt(Expr(2)) * wave / (sqrt(constants::pi()) * sqrt(z));
}

/// A row for s^2 + q or exp(-q/s), with a = sqrt(q) and J = bessel_j. If q looks negative, a = sqrt(-q), J = bessel_i
/// and the sign e is -1.
Rule::Replacement by_sign_of_q(const char* text) {
    return [formula = Formula(text)](const Bindings& match, const Context& context) -> MaybeExpr {
        const Expr& q = match["q"];
        const bool is_modified = is_negative(q, context) || (!is_positive(q, context) && looks_negative(q));
        Bindings values = match;
        values.set("a", any_root_of(is_modified ? negate_terms(q) : q, 2, Radicands::together));
        values.set("e", is_modified ? -1 : 1);
        return map_bottom_up(formula(values), [&](const Expr& part) {
            const bool is_bessel = part.is(Fn::user) && part.name() == "J" && !free_of(part, match["t"]);
            return is_bessel ? bessel(is_modified, part[0], part[1]) : part;
        });
    };
}

/// Each result is [original, condition].
const RuleSet& laplace_pairs() {
    static const RuleSet rules = rule_table(
        {{"a b c m n q", when::free_of("s")}, {"q b", when::nonzero}},
        {
            {"s^n", "[t^(-n - 1)/gamma(-n), n < 0]"},
            {"s^n*log(s)", "[t^(-n - 1)*(polygamma(0, -n) - log(t))/gamma(-n), n < 0]"},
            {"s^n*log(s)^2", "[t^(-n - 1)*((polygamma(0, -n) - log(t))^2 - polygamma(1, -n))/gamma(-n), n < 0]"},

            {"log(b*s + a)/s", "[log(a) + expintegral_e(1, a*t/b), a > 0 and b > 0]"},
            {"log(s^2 + q)/s", by_sign_of_q("[log(q) - 2*expintegral_ci(abs(a)*t), q > 0]")},
            {"log(s)/(s + a)", "[%e^(-a*t)*(log(a) - expintegral_ei(a*t)), a > 0]"},

            {"(s^2 + q)^n", by_sign_of_q("[sqrt(%pi)*t^(-n - 1/2)*(2*a)^(n + 1/2)*J(-n - 1/2, a*t)/gamma(-n), n < 0]")},
            {"s*(s^2 + q)^n",
             by_sign_of_q("[sqrt(%pi)*a*t^(-n - 1/2)*(2*a)^(n + 1/2)*J(-n - 3/2, a*t)/gamma(-n), n < -1/2]")},
            {"(sqrt(s^2 + q) + s)^n/sqrt(s^2 + q)", by_sign_of_q("[a^n*J(-n, a*t), n < 1]")},
            {"(sqrt(s^2 + q) + s)^n", by_sign_of_q("[-n*a^n*J(-n, a*t)/t, n < 0]")},
            {"(s + a)^m*(s + c)^n",
             "[t^(-m - n - 1)*%e^(-a*t)*kummer_m(-n, -m - n, (a - c)*t)/gamma(-m - n), m + n < 0]"},

            {"s^n*%e^(-q/s)", by_sign_of_q("[t^((-n - 1)/2)*a^(n + 1)*J(-n - 1, 2*a*sqrt(t)), n < 0]")},
            {"%e^(-q/s)", by_sign_of_q("[-e*a*J(1, 2*a*sqrt(t))/sqrt(t), true, 1]")},
            {"%e^(-b*sqrt(s^2 + q))/sqrt(s^2 + q)", by_sign_of_q("[unit_step(t - b)*J(0, a*sqrt(t^2 - b^2)), b > 0]")},

            {"bessel_k(0, b*s)", "[unit_step(t - b)/sqrt(t^2 - b^2), b > 0]"},
            {"bessel_k(0, b*sqrt(s))", "[%e^(-b^2/(4*t))/(2*t), b > 0]"},
            {"s^m*bessel_k(n, b*sqrt(s))", "[b^(2*m)*%e^(-b^2/(4*t))/(2*t)^(2*m + 1), b > 0 and n^2 = 4*m^2]"},
            {"expintegral_e(1, b*s)", "[unit_step(t - b)/t, b > 0]"},
            {"%e^(b*s)*expintegral_e(n, b*s)", "[b^(n - 1)/(t + b)^n, b > 0]"},
            {"%e^(b*s)*expintegral_ei(-b*s)", "[-1/(t + b), b > 0]"},
            {"%e^(b^2*s^2)*erfc(b*s)", "[%e^(-t^2/(4*b^2))/(b*sqrt(%pi)), b > 0]"},
            {"erfc(b*sqrt(s))", "[b*unit_step(t - b^2)/(%pi*t*sqrt(t - b^2)), b > 0]"},
            {"%e^(b^2*s)*erfc(b*sqrt(s))", "[b/(%pi*sqrt(t)*(t + b^2)), b > 0]"},
            {"%e^(b^2*s)*erfc(b*sqrt(s))/sqrt(s)", "[1/(sqrt(%pi)*sqrt(t + b^2)), b > 0]"},
            {"erf(b/sqrt(s))", "[sin(2*b*sqrt(t))/(%pi*t), true]"},
            {"gamma(s + a)/gamma(s + c)", "[%e^(-a*t)*(1 - %e^(-t))^(c - a - 1)/gamma(c - a), c > a]"},
            {"polygamma(n, b*s + a)",
             {{"n", when::positive_integer}},
             "[-(-t/b)^n*%e^(-a*t/b)/(b*(1 - %e^(-t/b))), b > 0]"},
        });
    return rules;
}

}  // namespace

// A third item of a result is the constant that the image tends to.
MaybeOriginal tabulated_original(const Expr& image, const Expr& s, const Expr& t, Derivation& derivation) {
    const auto is_open_equation = [&](const Expr& e) {
        return e.is(Fn::equal) && decide(e, derivation.context()) != true;
    };
    for (const Rule& rule : laplace_pairs().rules()) {
        const MaybeExpr row = attempt([&] { return rule.apply(image, derivation.context(), {{"s", s}, {"t", t}}); });
        if (!row) continue;
        const Expr condition = as_condition((*row)[1]);
        if (contains(condition, is_open_equation) || !derivation.require(condition)) continue;
        return Original{(*row)[0], row->operands().size() > 2 ? (*row)[2] : 0};
    }
    return std::nullopt;
}

}  // namespace antideriv
