// Integrals of special functions that are known only as series. Each row is a power series integrated term by term.
#include "antideriv/algebra.hpp"
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "method/rules.hpp"
#include "shapes/parts.hpp"
#include "shapes/shapes.hpp"
#include "stage2/special/special.hpp"

namespace antideriv {
namespace {

/// Parts take every other integer degree to one of these, or to an answer without a series.
bool is_irreducible_degree(const Expr& s) { return !s.is_integer() || s == 0 || s == 1; }

/// The cofactor is P dx = M du/u, for a monomial M of degree s in u.
const RuleSet& series_integrals() {
    static const RuleSet rules = rule_table(
        {{"u", when::depends_on("x")}, {"P M", when::anything}, {"s", is_irreducible_degree}},
        {
            {"erf(u)*measure(u, P, M, 0)", "2*M*u*hypergeometric([1/2, 1/2], [3/2, 3/2], -u^2)/sqrt(%pi)"},
            {"erfi(u)*measure(u, P, M, 0)", "2*M*u*hypergeometric([1/2, 1/2], [3/2, 3/2], u^2)/sqrt(%pi)"},
            {"erfc(u)*measure(u, P, M, 0)", "M*(log(u) - 2*u*hypergeometric([1/2, 1/2], [3/2, 3/2], -u^2)/sqrt(%pi))"},
            {"fresnel_s(u)*measure(u, P, M, 0)",
             "M*%pi*u^3*hypergeometric([3/4, 3/4], [3/2, 7/4, 7/4], -%pi^2*u^4/16)/18"},
            {"fresnel_c(u)*measure(u, P, M, 0)", "M*u*hypergeometric([1/4, 1/4], [1/2, 5/4, 5/4], -%pi^2*u^4/16)"},
            {"expintegral_si(u)*measure(u, P, M, 0)", "M*u*hypergeometric([1/2, 1/2], [3/2, 3/2, 3/2], -u^2/4)"},
            {"expintegral_shi(u)*measure(u, P, M, 0)", "M*u*hypergeometric([1/2, 1/2], [3/2, 3/2, 3/2], u^2/4)"},
            {"expintegral_ci(u)*measure(u, P, M, 0)",
             "M*(%gamma*log(u) + log(u)^2/2 - u^2*hypergeometric([1, 1, 1], [2, 2, 3/2, 2], -u^2/4)/8)"},
            {"expintegral_chi(u)*measure(u, P, M, 0)",
             "M*(%gamma*log(u) + log(u)^2/2 + u^2*hypergeometric([1, 1, 1], [2, 2, 3/2, 2], u^2/4)/8)"},
            {"expintegral_ei(u)*measure(u, P, M, 0)",
             "M*(%gamma*log(u) + (log(u) - log(1/u))^2/8 + u*hypergeometric([1, 1, 1], [2, 2, 2], u))"},

            // A function times the derivative of its partner.
            {"erf(u)*exp(u^2)*measure(u, P, M, s)",
             "2*M*u*hypergeometric([1, (s + 1)/2], [3/2, (s + 3)/2], u^2)/(sqrt(%pi)*(s + 1))"},
            {"erfi(u)*exp(-u^2)*measure(u, P, M, s)",
             "2*M*u*hypergeometric([1, (s + 1)/2], [3/2, (s + 3)/2], -u^2)/(sqrt(%pi)*(s + 1))"},
            {"erfc(u)*exp(u^2)*measure(u, P, M, s)", "integrate(P*exp(u^2), x) - integrate(P*exp(u^2)*erf(u), x)"},
            {"fresnel_s(u)*measure(fresnel_c(u), P, M, 1)",
             "M*fresnel_s(u)/2 + M/fresnel_c(u)*%i*u^2/8"
             "*(hypergeometric([1, 1], [3/2, 2], %i*%pi*u^2/2) - hypergeometric([1, 1], [3/2, 2], -%i*%pi*u^2/2))"},
            {"fresnel_c(u)*measure(fresnel_s(u), P, M, 1)",
             "M*fresnel_c(u)/2 - M/fresnel_s(u)*%i*u^2/8"
             "*(hypergeometric([1, 1], [3/2, 2], %i*%pi*u^2/2) - hypergeometric([1, 1], [3/2, 2], -%i*%pi*u^2/2))"},
        });
    return rules;
}

/// The same for pFq itself, whose lists of any length no pattern states. The term in u^k is divided by s + k, which is
/// s (s+1)_k/(s)_k.
MaybeExpr integrated_series(const Expr& series, const Expr& cofactor, const Expr& x) {
    const Expr& u = series[2];
    if (!free_of(series[0], x) || !free_of(series[1], x)) return std::nullopt;
    const Expr m = rational_form(cofactor / log_derivative(u, x));
    const MaybeExpr s = degree_in(m, u, x);
    if (!s || (s->is_integer() && s->number() <= 0)) return std::nullopt;
    const auto with = [](const Expr& parameters, const Expr& last) {
        Exprs all(parameters.operands().begin(), parameters.operands().end());
        all.push_back(last);
        return list(all);
    };
    return m / *s * call(Fn::hypergeometric, {with(series[0], *s), with(series[1], *s + 1), u});
}

}  // namespace

MaybeExpr hypergeometric_series(const Integrand& integrand, Integrator& integrator) {
    if (MaybeExpr integral = integrate_by_rules(series_integrals(), integrand, integrator)) return integral;

    const Expr& x = integrand.x;
    const auto [g, cofactor] =
        split_factors_by(integrand.f, [&](const Expr& e) { return (features_of(e, x) & feature::special) != 0; });
    if (g.is(Fn::hypergeometric)) return integrated_series(g, cofactor, x);

    // A sine or cosine beside an error function may be a sum of partners.
    if (!is_in(g, Family::error_function) || (features_of(cofactor, x) & feature::trigonometric) == 0)
        return std::nullopt;
    return integrate_each_term(multiply_out(g * exponentialize(cofactor), x), x, integrator);
}

}  // namespace antideriv
